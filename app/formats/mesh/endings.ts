/** In lower case and without the dot. Any of them may be followed by .gz. */
export const MESH_ENDINGS = [
  ...['mesh', 'meshb', 'msh', 'node', 'ele', 'face', 'vtk', 'vtu', 'vtp', 'vol', 'inp', 'bdf', 'nas'],
  ...['stl', 'obj', 'ply', 'off'],
  ...['step', 'stp', 'iges', 'igs'],
];
