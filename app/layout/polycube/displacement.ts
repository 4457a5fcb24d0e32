import { numbersWhere } from '../../mesh/cells';
import { add, dot, perAxis, scale, subtract, type Vector } from '../../vector';
import { FacetOrigins } from './facetOrigins';
import { indicesOf } from './scanlines';
import { FIRST_NET } from './tuning';
import type { Voxelisation } from './voxelise';

const SWEEPS = 30;
const OVERRELAXATION = 1.7;

/** Solves Laplace's equation by over-relaxation. @param neighbours six per node */
function relax(values: Float32Array, isFixed: Uint8Array, neighbours: Int32Array): void {
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let node = 0; node < isFixed.length; node++) {
      if (isFixed[node]) continue;
      let x = 0, y = 0, z = 0; // prettier-ignore
      for (let at = 6 * node; at < 6 * node + 6; at++) {
        x += values[3 * neighbours[at]];
        y += values[3 * neighbours[at] + 1];
        z += values[3 * neighbours[at] + 2];
      }
      values[3 * node] += OVERRELAXATION * (x / 6 - values[3 * node]);
      values[3 * node + 1] += OVERRELAXATION * (y / 6 - values[3 * node + 1]);
      values[3 * node + 2] += OVERRELAXATION * (z / 6 - values[3 * node + 2]);
    }
}

/** Gives each node of the boundary the mean over its facets, a few times. @param rims four nodes per facet */
function smoothOverFacets(values: Float32Array, rims: readonly number[], facetCounts: Uint8Array): void {
  const sums = new Float32Array(values.length);
  for (let pass = 0; pass < FIRST_NET.smoothing; pass++) {
    sums.fill(0);
    for (let at = 0; at < rims.length; at += 4)
      for (let axis = 0; axis < 3; axis++) {
        let mean = 0;
        for (let corner = at; corner < at + 4; corner++) mean += values[3 * rims[corner] + axis] / 4;
        for (let corner = at; corner < at + 4; corner++)
          sums[3 * rims[corner] + axis] += mean / facetCounts[rims[corner]];
      }
    values.set(sums);
  }
}

/**
 * The map from a union of boxes back to the surface that was voxelised. Each facet goes to its origin, and the
 * displacement is harmonic between.
 * @returns the image of a place in the boxes, which is given in cells
 */
export function displacementMap({ grid, voxels }: Voxelisation, origins: FacetOrigins): (place: Vector) => Vector {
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
    for (let side = 0; side < 6 && nodeOf[vertex] >= 0; side++)
      neighbours[6 * nodeOf[vertex] + side] = nodeOf[vertex + (side & 1 ? 1 : -1) * strides[side >> 1]];
  const rims: number[] = [];
  for (let axis = 0; axis < 3; axis++)
    for (let facet = strides[axis]; facet < filled.length; facet++) {
      if (!origins.isFacet(axis, facet)) continue;
      const centre = add(
        indicesOf(facet, counts),
        perAxis((along) => (along === axis ? 0 : 0.5)),
      );
      const displacement = subtract(origins.originOf(axis, facet), centre);
      for (let corner = 0; corner < 8; corner++) {
        if ((corner >> axis) & 1) continue;
        const node = nodeOf[facet + offsets[corner]];
        facetCounts[node]++;
        rims.push(node);
        for (let along = 0; along < 3; along++)
          values[3 * node + along] += (displacement[along] - values[3 * node + along]) / facetCounts[node];
      }
    }
  smoothOverFacets(values, rims, facetCounts);
  relax(values, facetCounts, neighbours);

  return (place) => {
    const low = perAxis((axis) => Math.floor(place[axis]));
    const [u, v, w] = subtract(place, low);
    const image: Vector = [...place];
    for (let corner = 0; corner < 8; corner++) {
      const node = nodeOf[dot(low, strides) + offsets[corner]];
      const weight = (corner & 1 ? u : 1 - u) * (corner & 2 ? v : 1 - v) * (corner & 4 ? w : 1 - w);
      if (node >= 0) for (let axis = 0; axis < 3; axis++) image[axis] += weight * values[3 * node + axis];
    }
    return add(grid.origin, scale(image, grid.step));
  };
}
