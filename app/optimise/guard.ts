import { CELL_POINTS, type CellIndex } from './cells';
import type { Problem } from './problem';

/** A point's step is halved this many times before it is taken back. */
const HALVINGS = 3;
const MOST_PASSES = 24;
/** A cell that is below the floor already may lose this much more, so that its neighbours are not frozen. */
const LEEWAY = 0.01;

export interface Limits {
  /** No cell may fall below this scaled Jacobian, unless it was worse before. */
  floor: number;
  /** Lists the points where the boundary touches itself, if it must not. */
  inContact?: () => number[];
}

/**
 * Lets `move` change the points of a scanned solid, then draws back the points of just those cells that are no longer
 * proved or break a limit, until none is left. This is the paper's step weight per control point.
 * @param rescan examines the cells with a point that is marked in `problem.scan.moved`
 */
export function guarded(
  problem: Problem,
  cells: CellIndex,
  { floor, inContact }: Limits,
  move: () => void,
  rescan: () => void,
): void {
  const { lowest, moved } = problem.scan;
  const [points] = problem.points;
  const before = points.slice();
  const floors = lowest.map((value) => Math.max(0, Math.min(floor, value - LEEWAY)));
  const halvings = new Uint8Array(moved.length);
  const ids = new Uint32Array(CELL_POINTS);
  move();
  for (let pass = 0; pass <= MOST_PASSES; pass++) {
    moved.fill(0);
    for (let cell = 0; cell < floors.length; cell++)
      if (!(lowest[cell] > floors[cell]))
        for (const id of cells.pointsOf(cells.locate(cell), ids)) moved[id] = Number(halvings[id] <= HALVINGS);
    if (inContact && !moved.includes(1)) for (const id of inContact()) moved[id] = Number(halvings[id] <= HALVINGS);
    if (!moved.includes(1)) return;
    if (pass === MOST_PASSES) {
      moved.fill(1);
      halvings.fill(HALVINGS);
    }
    for (let point = moved.indexOf(1); point >= 0; point = moved.indexOf(1, point + 1)) {
      const share = ++halvings[point] > HALVINGS ? 0 : 0.5;
      for (let at = 4 * point; at < 4 * point + 3; at++) points[at] = before[at] + share * (points[at] - before[at]);
    }
    rescan();
  }
}
