import type { Vector } from '../vector';
import type { MeshProblem, ProblemKind } from './inspection';
import type { LabelledSurface } from './mesh';
import { problem } from './problems';

/** What counts as a small defect. Areas are shares of the connected surface. docs/input.md states these figures. */
export const REPAIR_LIMITS = {
  /** Of one hole, unless it is a single triangle. */
  holeArea: 0.03,
  holeEdges: 300,
  /** Of all the holes together, and of all the loose scraps. */
  totalArea: 0.1,
  /** Of the whole mesh, which bounds the work. */
  openEdges: 20_000,
  finArea: 0.01,
  flatFinArea: 1 / 3,
  /** Of a void or an island, as a share of the largest shell's volume. */
  speckVolume: 1e-4,
  crossingPairs: 2000,
  crossingArea: 0.1,
  /** By which mending crossings may change the volume. */
  volumeChange: 0.01,
  /** How far a mended vertex may lie from the given surface, as a share of the diagonal. */
  distance: 0.02,
} as const;

/** A change to the shape of a surface. */
export interface Repair {
  surface: LabelledSurface;
  /** A sentence that says what was done, and where. */
  done: string;
  /** What is wrong without it. */
  defect: MeshProblem;
}

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** @param found and `done` are sentences without their full stops, to which the first position is added */
export function repairOf(
  surface: LabelledSurface,
  kind: ProblemKind,
  { found, done }: { found: string; done: string },
  positions: Vector[],
): Repair {
  const defect = { ...problem(kind, found, positions), remedy: 'Leave out --no-repair to have this repaired.' };
  return { surface, done: problem(kind, done, positions).cause, defect };
}
