import { InputError } from '../errors';
import { pointAt } from '../vector';
import { counted } from '../words';
import { numbersWhere } from './cells';
import type { Inspection, MeshProblem } from './inspection';
import type { LabelledSurface } from './mesh';
import { MOST_LISTED } from './problems';

/** A mesh after its repairs, cut down to the chosen part: what volume meshes and surfaces have in common. */
export interface RepairedMesh extends Pick<Inspection, 'volume' | 'parts' | 'partList' | 'repairs' | 'wrap'> {
  /** On the same positions as the tetrahedra, unused ones included. */
  boundary: LabelledSurface;
  tetrahedra: Uint32Array;
  hasFlatTetrahedra: boolean;
  /** What those repairs that changed the shape put right. */
  defects?: MeshProblem[];
  problems: MeshProblem[];
}

/**
 * Numbers the parts by falling volume, and finds the cells of the chosen one.
 * @param partOf per cell, its part's index in `volumes`
 */
export function rankParts(
  positions: Float64Array,
  cells: Uint32Array,
  partOf: Int32Array,
  volumes: Float64Array,
  chosen?: number,
  names?: readonly string[],
): Pick<RepairedMesh, 'volume' | 'parts' | 'partList'> & { chosenCells?: Uint32Array } {
  const size = cells.length / partOf.length;
  const lows = new Float64Array(3 * volumes.length).fill(Infinity);
  const highs = new Float64Array(3 * volumes.length).fill(-Infinity);
  for (let cell = 0; cell < partOf.length; cell++)
    for (let at = size * cell, box = 3 * partOf[cell]; at < size * cell + size; at++)
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[3 * cells[at] + axis];
        if (value < lows[box + axis]) lows[box + axis] = value;
        if (value > highs[box + axis]) highs[box + axis] = value;
      }
  // Copies of one shape differ in volume only by rounding, and are told apart by position.
  const rounded = volumes.map((volume) => Number(volume.toPrecision(6)));
  const order = Array.from(volumes.keys()).sort(
    (a, b) => rounded[b] - rounded[a] || comparePoints(lows, a, b) || comparePoints(highs, a, b),
  );
  const partList = order.slice(0, MOST_LISTED).map((part, rank) => ({
    part: rank + 1,
    ...(names && { name: names[part] }),
    volume: volumes[part],
    bounds: { low: pointAt(lows, part), high: pointAt(highs, part) },
  }));
  const parts = volumes.length;
  if (chosen === undefined) return { parts, partList, volume: volumes.reduce((sum, volume) => sum + volume, 0) };
  const part = order[chosen - 1] as number | undefined;
  if (part === undefined)
    throw new InputError(`There is no part ${chosen}: the mesh has ${counted(parts, 'part')}, numbered from 1.`);
  const chosenCells = numbersWhere(partOf.length, (cell) => partOf[cell] === part);
  return { parts, partList, volume: volumes[part], chosenCells };
}

/** Orders two entries of an array of xyz triples by x, then y, then z. */
export function comparePoints(points: Float64Array, a: number, b: number): number {
  return (
    points[3 * a] - points[3 * b] || points[3 * a + 1] - points[3 * b + 1] || points[3 * a + 2] - points[3 * b + 2]
  );
}
