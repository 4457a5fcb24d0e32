import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { THREADS } from '../measureFit';
import { linesOf, readCubicMesh, type CubicMesh } from './cubicMesh';

export const MESH_OPTIONS = '-order 3 -optimize_ho -clcurv 8';
const MOST_SECONDS = 60;

/** Gmsh's own bounds on det J, for each tetrahedron, as the least over the greatest. */
const ANALYSIS = `Merge "cubic.msh";
Plugin(AnalyseMeshQuality).JacobianDeterminant = 1;
Plugin(AnalyseMeshQuality).DimensionOfElements = 3;
Plugin(AnalyseMeshQuality).CreateView = 1;
Plugin(AnalyseMeshQuality).Run;
Mesh.MshFileVersion = 2.2;
PostProcessing.SaveMesh = 0;
Save View[0] "quality.msh";
`;

export interface GmshRun extends CubicMesh {
  seconds: number;
  inverted: number;
}

/** Undefined if Gmsh is not installed. */
export function gmshVersion(): string | undefined {
  const { error, stdout, stderr } = spawnSync('gmsh', ['--version'], { encoding: 'utf8' });
  return error ? undefined : (stdout + stderr).trim();
}

/** @returns why it failed, if it did */
function gmsh(args: string[], cwd: string): string | undefined {
  const limits = { timeout: 1000 * MOST_SECONDS, killSignal: 'SIGKILL' } as const;
  const { error, signal } = spawnSync('gmsh', args, { cwd, stdio: 'ignore', ...limits });
  // The exit code is 1 also for a mesh that was written with inverted elements, so it tells nothing.
  return error ? `not done in ${MOST_SECONDS} s` : signal ? `ended by ${signal}` : undefined;
}

function countInverted(folder: string, tetrahedra: number): number {
  writeFileSync(join(folder, 'quality.geo'), ANALYSIS);
  gmsh(['quality.geo', '-parse_and_exit'], folder);
  const lines = linesOf(readFileSync(join(folder, 'quality.msh'), 'utf8'), 'ElementData');
  const ratios = lines.filter((line) => line.length === 2 && Number.isInteger(line[0])).map(([, ratio]) => ratio);
  if (ratios.length !== tetrahedra) throw new Error(`Gmsh analysed ${ratios.length} of ${tetrahedra} tetrahedra.`);
  return ratios.filter((ratio) => !(ratio > 0)).length;
}

/** Meshes a STEP file, with all element sizes multiplied by `sizeFactor`. @returns the mesh, or why there is none */
export function meshWithGmsh(path: string, sizeFactor: number, folder: string): GmshRun | string {
  const output = join(folder, 'cubic.msh');
  writeFileSync(output, '');
  rmSync(join(folder, 'quality.msh'), { force: true });
  const options = `-3 ${MESH_OPTIONS} -clscale ${sizeFactor} -nt ${THREADS} -format msh22`.split(' ');
  const began = performance.now();
  const failure = gmsh([resolve(path), ...options, '-o', output], folder);
  const seconds = (performance.now() - began) / 1000;
  const text = readFileSync(output, 'utf8');
  if (failure || !text.includes('$EndElements')) return failure ?? 'no mesh';
  const mesh = readCubicMesh(text);
  return mesh.tetrahedra > 0 ? { ...mesh, seconds, inverted: countInverted(folder, mesh.tetrahedra) } : 'no tetrahedra';
}
