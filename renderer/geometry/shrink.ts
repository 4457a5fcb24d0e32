import { stridesOf } from '../../app/spline/solid';
import { perAxis, type Vector } from '../../app/vector';
import { ballsOf, coordinateAt, nodeCounts, parameterAt, type SampleGrid } from './sampleGrid';

// An exploded patch shrinks along its own parameters. It then stays within the place that it had, however it is bent.

/** What a full explosion takes from each of a patch's three lengths. */
const MOST_LOST = 0.6;

const shrunk = (coordinate: number, end: number, explode: number): number =>
  end / 2 + (coordinate - end / 2) * (1 - MOST_LOST * explode);

/** A grid of xyz triples, the first axis fastest, with each point moved towards the grid's middle. */
export function shrinkPoints(points: ArrayLike<number>, counts: readonly number[], explode: number): Float32Array {
  const strides = stridesOf(counts);
  return [0, 1, 2].reduce((source, axis) => {
    const target = new Float32Array(source.length);
    const [run, count] = [3 * strides[axis], counts[axis]];
    for (let node = 0; node < count; node++) {
      const place = shrunk(node, count - 1, explode);
      const below = Math.min(count - 2, Math.floor(place));
      const share = place - below;
      for (let start = 0; start < source.length; start += run * count)
        for (let at = 0, from = start + below * run; at < run; at++, from++)
          target[start + node * run + at] = source[from] + share * (source[from + run] - source[from]);
    }
    return target;
  }, Float32Array.from(points));
}

/** The same nodes and values, in their places after an explosion. */
export function shrinkGrid(sampleGrid: SampleGrid, explode: number): SampleGrid {
  if (explode === 0) return sampleGrid;
  const moved = { ...sampleGrid, positions: shrinkPoints(sampleGrid.positions, nodeCounts(sampleGrid), explode) };
  return { ...moved, cellBalls: ballsOf(moved) };
}

/** The parameters of the place to which an explosion moves a point. */
export const shrinkParameters = ({ breaks, cells }: SampleGrid, parameters: Vector, explode: number): Vector =>
  perAxis((axis) =>
    parameterAt(breaks[axis], shrunk(coordinateAt(breaks[axis], parameters[axis]), cells[axis], explode)),
  );
