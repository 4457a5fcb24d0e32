import { numbersWhere } from '../../mesh/cells';
import { add, dot, perAxis, scale, type Triple, type Vector } from '../../vector';
import { forEachCell, indicesOf } from './scanlines';
import type { Push } from './simplifyBoxes';
import type { Voxelisation } from './voxelise';

const SWEEPS = 60;
const OVERRELAXATION = 1.8;
/** A facet stands for a crossing of its scanline that is within this many cells. */
const NEAR = 2;

/** Voxels, and per axis and facet how many cells further along the true surface lies; NaN where that is not known. */
interface Offsets {
  filled: Uint8Array;
  offsets: Triple<Float32Array>;
}

function firstOffsets({ voxels: { filled, strides, counts }, rows }: Voxelisation): Offsets {
  const offsets = perAxis((axis) => {
    const along = new Float32Array(filled.length).fill(NaN);
    for (let cell = strides[axis]; cell < filled.length; cell++) {
      const sign = filled[cell] - filled[cell - strides[axis]];
      if (sign === 0) continue;
      const plane = indicesOf(cell, counts)[axis];
      const ways = (rows[axis].get(cell - plane * strides[axis]) ?? [])
        .filter((crossing) => crossing.sign === sign && Math.abs(crossing.position - plane) < NEAR)
        .map(({ position }) => position - plane);
      along[cell] = ways.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0;
    }
    return along;
  });
  return { filled: filled.slice(), offsets };
}

/** Moves facets, which take their offsets with them. One that an earlier push drew out takes its chart's mean. */
function replay({ filled, offsets }: Offsets, strides: Vector, { axis, rectangles, distance }: Push): void {
  const facets: number[] = [];
  for (const { low, high } of rectangles) forEachCell(low, high, strides, (facet) => facets.push(facet));
  const known = facets.map((facet) => offsets[axis][facet]).filter((offset) => !Number.isNaN(offset));
  const mean = known.reduce((sum, offset) => sum + offset, 0) / (known.length || 1);
  for (const facet of facets) {
    const offset = offsets[axis][facet];
    for (let layer = Math.min(0, distance); layer < Math.max(0, distance); layer++) {
      const cell = facet + layer * strides[axis];
      filled[cell] ^= 1;
      for (let across = 0; across < 3; across++) offsets[across][cell] = offsets[across][cell + strides[across]] = NaN;
    }
    offsets[axis][facet + distance * strides[axis]] = (Number.isNaN(offset) ? mean : offset) - distance;
  }
}

/** Solves Laplace's equation by over-relaxation. @param neighbours six per node, the node itself where there is none */
function relax(values: Float32Array, isFixed: Uint8Array, neighbours: Int32Array): void {
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let node = 0; node < values.length; node++) {
      if (isFixed[node]) continue;
      let sum = 0;
      for (let at = 6 * node; at < 6 * node + 6; at++) sum += values[neighbours[at]];
      values[node] += OVERRELAXATION * (sum / 6 - values[node]);
    }
}

/**
 * The map from a union of boxes back to the surface that was voxelised. Each facet moves along its own axis to the true
 * surface, and the displacement is harmonic between.
 * @returns the image of a place in the boxes, which is given in cells
 */
export function displacementMap(voxelisation: Voxelisation, pushes: readonly Push[]): (place: Vector) => Vector {
  const { grid, voxels } = voxelisation;
  const { strides, offsets: toVertex } = voxels;
  const state = firstOffsets(voxelisation);
  for (const push of pushes) replay(state, strides, push);
  const { filled, offsets } = state;

  const nodeOf = new Int32Array(filled.length).fill(-1);
  let count = 0;
  const cells = numbersWhere(filled.length, (cell) => filled[cell] === 1);
  for (const cell of cells)
    for (const offset of toVertex) if (nodeOf[cell + offset] < 0) nodeOf[cell + offset] = count++;
  const neighbours = new Int32Array(6 * count).map((_, at) => Math.floor(at / 6));
  for (const cell of cells)
    for (let corner = 0; corner < 8; corner++)
      for (let axis = 0; axis < 3; axis++)
        neighbours[6 * nodeOf[cell + toVertex[corner]] + 2 * axis + ((corner >> axis) & 1)] =
          nodeOf[cell + toVertex[corner ^ (1 << axis)]];

  const fields = offsets.map((along, axis) => {
    const [values, facets] = [new Float32Array(count), new Uint8Array(count)];
    for (let facet = 0; facet < along.length; facet++) {
      if (Number.isNaN(along[facet])) continue;
      for (let corner = 0; corner < 8; corner++) {
        if ((corner >> axis) & 1) continue;
        const node = nodeOf[facet + toVertex[corner]];
        values[node] += (along[facet] - values[node]) / ++facets[node];
      }
    }
    relax(values, facets, neighbours);
    return values;
  });

  return (place) => {
    const low = perAxis((axis) => Math.floor(place[axis]));
    const image: Vector = [...place];
    for (let corner = 0; corner < 8; corner++) {
      const node = nodeOf[dot(low, strides) + toVertex[corner]];
      if (node < 0) continue;
      const weight = low.reduce(
        (product, start, axis) => product * Math.abs(place[axis] - start - 1 + ((corner >> axis) & 1)),
        1,
      );
      for (let axis = 0; axis < 3; axis++) image[axis] += weight * fields[axis][node];
    }
    return add(grid.origin, scale(image, grid.step));
  };
}
