import { InputError } from '../../errors';
import { asMesh, joinSurfaces, withoutUnusedVertices } from '../../mesh/bodies';
import { repairSurface } from '../../mesh/repairSurface';
import type { MeshFile } from '../mesh/readMesh';
import type { CadFile } from './cadFile';
import type { Shape } from './shapes';

/** The largest distance from a triangle to its face: as a share of the mean side of the model's box, or in millimetres. */
export type Deflection = { share: number } | { millimetres: number };
export type Tessellate = (file: CadFile, deflection: Deflection) => Promise<Shape[]>;

export async function readCad(file: CadFile, tolerance: number, tessellate: Tessellate): Promise<MeshFile> {
  const { name, format, unit } = file;
  const shapes = await tessellate(file, { share: tolerance / 5 });
  if (shapes.length === 0) throw new InputError(`${name} has no solid. Export the model as a solid.`);
  const surfaces = shapes.map((shape) => withoutUnusedVertices(repairSurface(asMesh(shape)).boundary));
  const bodies = shapes.map((shape) => ({ name: shape.name, labels: [...new Set(shape.triangleLabels)] }));
  const labelColours = Object.fromEntries(shapes.flatMap(({ colours }) => Object.entries(colours)));
  return { name, format, mesh: { ...asMesh(joinSurfaces(surfaces)), isCad: true, bodies, labelColours, unit } };
}
