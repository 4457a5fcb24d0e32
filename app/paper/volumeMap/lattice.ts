import type { Hexahedra } from '../../optimise/hexahedra';
import { patchEvaluator } from '../../spline/evaluate';
import type { KnotVector } from '../../spline/knots';
import { layoutSolid, type BlockLayout } from '../../spline/layout';
import { countsOf, type Solid } from '../../spline/solid';
import { distanceBetween } from '../../vector';
import type { Partition } from './map';

/** A collapsed edge counts as this share of its layer's mean. */
const LEAST_EDGE = 0.1;

const linearKnots = (cells: number): KnotVector => ({
  degree: 1,
  knots: Float64Array.from({ length: cells + 3 }, (_, at) => Math.max(0, Math.min(cells, at - 1)) / cells),
});

/** A grid of trilinear hexahedra over a layout, as a solid of degree 1. @param cells the count for each knot class */
export const latticeOver = (layout: BlockLayout, cells: readonly number[]): Solid =>
  layoutSolid(layout, cells.map(linearKnots));

/** xyz of a lattice at each point of a partition. */
export function latticeAt(lattice: Solid, { vertexPatches, parameters }: Omit<Partition, 'layout'>): Float64Array {
  const evaluators = lattice.patches.map((_, patch) => patchEvaluator(lattice, patch));
  const places = new Float64Array(parameters.length);
  for (let at = 0; at < places.length; at += 3) {
    const place = evaluators[vertexPatches[at / 3]](parameters[at], parameters[at + 1], parameters[at + 2]);
    for (let axis = 0; axis < 3; axis++) places[at + axis] = place[axis];
  }
  return places;
}

/** Eight point numbers for each cell, patch by patch and u fastest. */
export function cellCorners(lattice: Solid): Uint32Array {
  const ids: number[] = [];
  lattice.patches.forEach(({ pointIds }, patch) => {
    const [countU, countV, countW] = countsOf(lattice, patch);
    for (let k = 0; k + 1 < countW; k++)
      for (let j = 0; j + 1 < countV; j++)
        for (let i = 0; i + 1 < countU; i++)
          for (let corner = 0; corner < 8; corner++)
            ids.push(pointIds[i + (corner & 1) + countU * (j + ((corner >> 1) & 1) + countV * (k + (corner >> 2)))]);
  });
  return Uint32Array.from(ids);
}

/**
 * Gives each cell a box for its rest shape. Its edges lie between the mean edges of its layer and its own.
 * @param ownShare the exponent of its own edges. Near 1 only angles count; at 0 the cells of a layer are to be alike.
 */
export function withRestShapes(lattice: Solid, ids: Uint32Array, ownShare: number): Hexahedra {
  const rest = new Float64Array(ids.length / 2);
  for (let first = 0; first < ids.length; first += 8)
    for (let axis = 0; axis < 3; axis++)
      for (let corner = 0; corner < 8; corner++)
        if (corner & (1 << axis))
          rest[first / 2 + axis] +=
            distanceBetween(lattice.points, ids[first + corner], ids[first + corner - (1 << axis)]) / 4;
  const meanOf = (from: number, count: number, axis: number): number => {
    let sum = 0;
    for (let cell = from; cell < from + count; cell++) sum += rest[4 * cell + axis];
    return sum / count;
  };
  let cell = 0;
  lattice.patches.forEach((_, patch) => {
    const [cellsU, cellsV, layers] = countsOf(lattice, patch).map((count) => count - 1);
    const perLayer = cellsU * cellsV;
    const height = meanOf(cell, perLayer * layers, 2);
    for (let layer = 0; layer < layers; layer++) {
      const means = [meanOf(cell, perLayer, 0), meanOf(cell, perLayer, 1), height];
      for (const end = cell + perLayer; cell < end; cell++) {
        let volume = 1;
        for (let axis = 0; axis < 3; axis++) {
          const edge = means[axis] * Math.max(rest[4 * cell + axis] / means[axis], LEAST_EDGE) ** ownShare;
          rest[4 * cell + axis] = 1 / edge;
          volume *= edge;
        }
        // Less than its volume, so that small cells are not given up for large ones.
        rest[4 * cell + 3] = Math.cbrt(volume) ** 2;
      }
    }
  });
  return { ids, rest };
}
