import { stridesOf } from '../../spline/solid';
import { perAxis, type Triple, type Vector } from '../../vector';
import { cellTotal } from './scanlines';
import { BOXES } from './tuning';
import { Voxels } from './voxels';

/** Counts down from `edge` along an axis, backwards from each cell whose value is `least` or more. */
function extendBack(values: Uint8Array, least: number, reach: Uint8Array, stride: number, edge: number): void {
  for (let cell = Math.min(values.length, reach.length - stride) - 1; cell >= 0; cell--) {
    const beyond = reach[cell + stride];
    reach[cell] = values[cell] >= least ? edge : beyond && beyond - 1;
  }
}

/** Per cell, the edge of the largest cube of its own filling that holds it, in cells and up to `most`. */
function localThickness({ counts, filled, strides }: Voxels, most: number): Uint8Array {
  // The grid is extended, since a cube of air may end beyond it.
  const wide = counts.map((count) => count + most) as Vector;
  const [, row, layer] = stridesOf(wide);
  const phases = new Uint8Array(cellTotal({ counts: wide }));
  const forEachRow = (visit: (narrow: number, extended: number) => void): void => {
    for (let k = 0; k < counts[2]; k++)
      for (let j = 0; j < counts[1]; j++) visit(j * strides[1] + k * strides[2], j * row + k * layer);
  };
  forEachRow((from, to) => phases.set(filled.subarray(from, from + counts[0]), to));
  // The largest cube whose last cell is this one.
  const cubes = new Uint8Array(phases.length).fill(most);
  const behind = [1, row, layer, 1 + row, 1 + layer, row + layer, 1 + row + layer];
  for (let cell = behind[6]; cell < phases.length; cell++) {
    let edge = most;
    for (let at = 0; at < 7; at++)
      edge = Math.min(edge, phases[cell - behind[at]] === phases[cell] ? cubes[cell - behind[at]] + 1 : 1);
    cubes[cell] = edge;
  }
  const [thickness, reach] = [new Uint8Array(phases.length).fill(1), new Uint8Array(phases.length + layer)];
  for (let edge = 2; edge <= most; edge = edge < most ? Math.min(most, Math.ceil(1.3 * edge)) : Infinity) {
    extendBack(cubes, edge, reach, 1, edge);
    extendBack(reach, 1, reach, row, edge);
    extendBack(reach, 1, reach, layer, edge);
    for (let cell = 0; cell < cubes.length; cell++) if (reach[cell]) thickness[cell] = edge;
  }
  const result = new Uint8Array(filled.length);
  forEachRow((to, from) => result.set(thickness.subarray(from, from + counts[0]), to));
  return result;
}

const FAR = 250;

/** Per cell, how many more of its filling lie between it and the nearest facet along one axis. */
function depthsAlong(filled: Uint8Array, stride: number): Uint8Array {
  const depths = new Uint8Array(filled.length).fill(FAR);
  for (let cell = stride; cell < filled.length; cell++)
    depths[cell] = filled[cell] === filled[cell - stride] ? Math.min(FAR, depths[cell - stride] + 1) : 0;
  for (let cell = filled.length - stride - 1; cell >= 0; cell--)
    depths[cell] = filled[cell] === filled[cell + stride] ? Math.min(depths[cell], depths[cell + stride] + 1) : 0;
  return depths;
}

/** Per cell, the length of the run of the other filling that lies beyond its nearest facet along one axis. */
function runsBeyond(filled: Uint8Array, stride: number): Uint8Array {
  const [before, after] = [0, 1].map(() => new Uint8Array(filled.length).fill(FAR));
  for (let cell = stride; cell < filled.length; cell++)
    before[cell] = filled[cell] === filled[cell - stride] ? Math.min(FAR, before[cell - stride] + 1) : 1;
  for (let cell = filled.length - stride - 1; cell >= 0; cell--)
    after[cell] = filled[cell] === filled[cell + stride] ? Math.min(FAR, after[cell + stride] + 1) : 1;
  return before.map((back, cell) =>
    back < after[cell] ? before[cell - back * stride] : after[cell] < FAR ? after[cell + after[cell] * stride] : FAR,
  );
}

/**
 * What it costs to flip each cell by moving a facet along each axis: the way travelled over the local thickness cubed.
 * So a bump on a thick part is cheap to flatten, and a limb or a narrow hole is dear.
 * @param isWideningDear else only narrowing a thin part is
 */
export function flipCosts(voxels: Voxels, step: number, isWideningDear: boolean): Triple<Float32Array> {
  const most = Math.min(FAR, Math.max(2, Math.round(BOXES.thickest / step)));
  const thickness = localThickness(voxels, most);
  const [x, y, z] = voxels.strides.map((stride) => depthsAlong(voxels.filled, stride));
  return perAxis((axis) => {
    const [along, costs] = [[x, y, z][axis], new Float32Array(x.length)];
    const beyond = isWideningDear && runsBeyond(voxels.filled, voxels.strides[axis]);
    for (let cell = 0; cell < costs.length; cell++) {
      const way = Math.min(along[cell], 3 * Math.min(x[cell], y[cell], z[cell]) + 3) + 0.5;
      const size = Math.min(thickness[cell], beyond ? beyond[cell] : FAR) + 1.5;
      costs[cell] = (way * step) / (size * size * size * BOXES.thickest);
    }
    return costs;
  });
}
