import { numbersWhere } from '../../mesh/cells';
import { add, scale, subtract, type Vector } from '../../vector';
import { FacetOrigins } from './facetOrigins';
import { cellAt, indicesOf } from './scanlines';
import type { Voxelisation } from './voxelise';

const SWEEPS = 18;
const OVERRELAXATION = 1.7;

/** Solves Laplace's equation by over-relaxation. @param neighbours six per node */
function relax(values: Float32Array, isFixed: Uint8Array, neighbours: Int32Array): void {
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let node = 0; node < isFixed.length; node++) {
      if (isFixed[node]) continue;
      let x = 0, y = 0, z = 0; // prettier-ignore
      for (let at = 6 * node; at < 6 * node + 6; at++) {
        const from = 3 * neighbours[at];
        x += values[from];
        y += values[from + 1];
        z += values[from + 2];
      }
      values[3 * node] += OVERRELAXATION * (x * (1 / 6) - values[3 * node]);
      values[3 * node + 1] += OVERRELAXATION * (y * (1 / 6) - values[3 * node + 1]);
      values[3 * node + 2] += OVERRELAXATION * (z * (1 / 6) - values[3 * node + 2]);
    }
}

/** Gives each node of the boundary the mean over its facets, a few times. @param rims four nodes per facet */
function smoothOverFacets(values: Float32Array, rims: Int32Array, facetCounts: Uint8Array, passes: number): void {
  const sums = new Float32Array(values.length);
  const nodes = numbersWhere(facetCounts.length, (node) => facetCounts[node] > 0);
  for (let pass = 0; pass < passes; pass++) {
    for (let at = 0; at < rims.length; at += 4) {
      const a = 3 * rims[at], b = 3 * rims[at + 1], c = 3 * rims[at + 2], d = 3 * rims[at + 3]; // prettier-ignore
      for (let axis = 0; axis < 3; axis++) {
        const sum = values[a + axis] + values[b + axis] + values[c + axis] + values[d + axis];
        sums[a + axis] += sum;
        sums[b + axis] += sum;
        sums[c + axis] += sum;
        sums[d + axis] += sum;
      }
    }
    for (let rank = 0; rank < nodes.length; rank++) {
      const node = nodes[rank];
      const share = 0.25 / facetCounts[node];
      for (let at = 3 * node; at < 3 * node + 3; at++) {
        values[at] = share * sums[at];
        sums[at] = 0;
      }
    }
  }
}

/**
 * The map from a union of boxes back to the surface that was voxelised. Each facet goes to its origin, and the
 * displacement is harmonic between.
 * @param smoothing passes over the boundary
 * @returns the image of a place in the boxes, which is given in cells
 */
export function displacementMap(
  { grid, voxels }: Voxelisation,
  origins: FacetOrigins,
  smoothing: number,
): (place: Vector) => Vector {
  const { strides, counts, offsets } = voxels;
  const { filled } = origins;
  const nodeOf = new Int32Array(filled.length).fill(-1);
  const cells = numbersWhere(filled.length, (cell) => filled[cell] === 1);
  let count = 0;
  for (let at = 0; at < 8 * cells.length; at++)
    if (nodeOf[cells[at >> 3] + offsets[at & 7]] < 0) nodeOf[cells[at >> 3] + offsets[at & 7]] = count++;

  const [neighbours, values, facetCounts] = [
    new Int32Array(6 * count),
    new Float32Array(3 * count),
    new Uint8Array(count),
  ];
  for (let vertex = 0; vertex < nodeOf.length; vertex++)
    for (let axis = 0, at = 6 * nodeOf[vertex]; axis < 3 && at >= 0; axis++, at += 2) {
      neighbours[at] = nodeOf[vertex - strides[axis]];
      neighbours[at + 1] = nodeOf[vertex + strides[axis]];
    }
  const rims: number[] = [];
  for (let axis = 0; axis < 3; axis++)
    for (let stride = strides[axis], facet = stride; facet < filled.length; facet++) {
      if (filled[facet] === filled[facet - stride]) continue;
      const displacement = subtract(origins.originOf(axis, facet), indicesOf(facet, counts));
      for (let along = 0; along < 3; along++) if (along !== axis) displacement[along] -= 0.5;
      for (let corner = 0; corner < 8; corner++) {
        if ((corner >> axis) & 1) continue;
        const node = nodeOf[facet + offsets[corner]];
        facetCounts[node]++;
        rims.push(node);
        for (let along = 0; along < 3; along++)
          values[3 * node + along] += (displacement[along] - values[3 * node + along]) / facetCounts[node];
      }
    }
  smoothOverFacets(values, new Int32Array(rims), facetCounts, smoothing);
  relax(values, facetCounts, neighbours);

  return (place) => {
    const low: Vector = [Math.floor(place[0]), Math.floor(place[1]), Math.floor(place[2])];
    const cell = cellAt(low, strides), u = place[0] - low[0], v = place[1] - low[1], w = place[2] - low[2]; // prettier-ignore
    const image: Vector = [place[0], place[1], place[2]];
    for (let corner = 0; corner < 8; corner++) {
      const node = nodeOf[cell + offsets[corner]];
      const weight = (corner & 1 ? u : 1 - u) * (corner & 2 ? v : 1 - v) * (corner & 4 ? w : 1 - w);
      if (node >= 0) for (let axis = 0; axis < 3; axis++) image[axis] += weight * values[3 * node + axis];
    }
    return add(grid.origin, scale(image, grid.step));
  };
}
