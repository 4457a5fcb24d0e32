import { headOf } from '../text';

/** In lower case and without the dot. Any of them may be followed by .gz. */
export const MESH_ENDINGS = [
  ...['mesh', 'meshb', 'msh', 'node', 'ele', 'face', 'vtk', 'vtu', 'vtp', 'vol', 'inp', 'bdf', 'nas'],
  ...['k', 'key', 'dyn'],
  ...['stl', 'obj', 'ply', 'off', '3mf'],
  ...['step', 'stp', 'iges', 'igs'],
];

/** Projects are zip archives too. A 3MF package is known by its name, or by the first entry in its first 64 bytes. */
export const isThreeMf = (name: string, head: Uint8Array): boolean =>
  /\.3mf$/i.test(name) || /^PK\p{Cc}{2}.{26}\/?(\[content_types\]|_rels\/|3d\/|metadata\/)/isu.test(headOf(head, 64));
