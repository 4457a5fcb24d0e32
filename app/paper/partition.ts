import { sidePlanes, type BlockLayout } from '../spline/layout';
import { subtract } from '../vector';
import type { Partition } from './volumeMap/map';

/** A parameter this near 0 or 1 is taken to be there, so that vertices on a side can be found by comparing. */
const SNAP = 1e-10;
const MAX_NEWTON_STEPS = 30;

/** xyz of the coefficients of 1, u, v, uv, w, uw, vw and uvw in a block's trilinear map. */
function trilinearCoefficients({ blocks, cornerCoordinates }: BlockLayout, block: number): Float64Array {
  const terms = blocks[block].corners.map((corner) => cornerCoordinates[corner]);
  for (const bit of [1, 2, 4])
    for (let term = 0; term < 8; term++) if (term & bit) terms[term] = subtract(terms[term], terms[term ^ bit]);
  return Float64Array.from(terms.flat());
}

/** xyz of the residual and of the derivatives along u, v and w. */
const frame = new Float64Array(12);

/** Inverts a trilinear map at entry `at` of `points`, by Newton's method, into the same entry of `parameters`. */
function invert(terms: Float64Array, points: Float64Array, at: number, parameters: Float64Array): void {
  parameters[at] = parameters[at + 1] = parameters[at + 2] = 0.5;
  for (let step = 0, moved = 1; step < MAX_NEWTON_STEPS && moved > SNAP / 100; step++) {
    const u = parameters[at];
    const v = parameters[at + 1];
    const w = parameters[at + 2];
    for (let axis = 0; axis < 3; axis++) {
      const twist = terms[9 + axis] + w * terms[21 + axis];
      const alongU = terms[3 + axis] + w * terms[15 + axis] + v * twist;
      const alongV = terms[6 + axis] + w * terms[18 + axis];
      frame[axis] = points[at + axis] - terms[axis] - w * terms[12 + axis] - u * alongU - v * alongV;
      frame[3 + axis] = alongU;
      frame[6 + axis] = alongV + u * twist;
      frame[9 + axis] = terms[12 + axis] + u * terms[15 + axis] + v * (terms[18 + axis] + u * terms[21 + axis]);
    }
    const inverse = 1 / tripleProduct(3, 6, 9);
    moved = 0;
    for (let axis = 0; axis < 3; axis++) {
      const change = inverse * tripleProduct(axis === 0 ? 0 : 3, axis === 1 ? 0 : 6, axis === 2 ? 0 : 9);
      parameters[at + axis] = Math.max(0, Math.min(1, parameters[at + axis] + change));
      moved += Math.abs(change);
    }
  }
  for (let entry = at; entry < at + 3; entry++)
    if (parameters[entry] < SNAP || parameters[entry] > 1 - SNAP) parameters[entry] = Math.round(parameters[entry]);
}

function tripleProduct(a: number, b: number, c: number): number {
  return (
    frame[a] * (frame[b + 1] * frame[c + 2] - frame[b + 2] * frame[c + 1]) +
    frame[a + 1] * (frame[b + 2] * frame[c] - frame[b] * frame[c + 2]) +
    frame[a + 2] * (frame[b] * frame[c + 1] - frame[b + 1] * frame[c])
  );
}

/** The block that holds each point of the cube, and its parameters there. The blocks' sides must be planar. */
export function partitionOf(layout: BlockLayout, cubeCoordinates: Float64Array): Partition {
  const planes = layout.blocks.map((_, block) =>
    Float64Array.from(sidePlanes(layout, block).flatMap(({ normal, offset }) => [...normal, offset])),
  );
  const terms = layout.blocks.map((_, block) => trilinearCoefficients(layout, block));
  const vertexPatches = new Uint8Array(cubeCoordinates.length / 3);
  const parameters = new Float64Array(cubeCoordinates.length);
  for (let vertex = 0; vertex < vertexPatches.length; vertex++) {
    const x = cubeCoordinates[3 * vertex];
    const y = cubeCoordinates[3 * vertex + 1];
    const z = cubeCoordinates[3 * vertex + 2];
    let deepest = -Infinity;
    for (let block = 0; block < planes.length && deepest < -SNAP / 100; block++) {
      const plane = planes[block];
      let depth = Infinity;
      for (let at = 0; at < plane.length && depth > deepest; at += 4)
        depth = Math.min(depth, plane[at + 3] - plane[at] * x - plane[at + 1] * y - plane[at + 2] * z);
      if (depth <= deepest) continue;
      deepest = depth;
      vertexPatches[vertex] = block;
    }
    invert(terms[vertexPatches[vertex]], cubeCoordinates, 3 * vertex, parameters);
  }
  return { layout, vertexPatches, parameters };
}
