import { evaluateBasis, findSpan, pointCount } from './knots';
import { knotsOf, type Solid } from './solid';

/** Returns 12 numbers, xyz of H, Hu, Hv and Hw, in an array that the next call overwrites. */
export type PatchEvaluator = (u: number, v: number, w: number) => Float64Array;

/** Evaluates a patch at scattered parameters. It reads `solid.points` at each call. */
export function patchEvaluator(solid: Solid, patch: number): PatchEvaluator {
  const [U, V, W] = knotsOf(solid, patch);
  const [countU, countV] = [pointCount(U), pointCount(V)];
  const { pointIds } = solid.patches[patch];
  const [valueU, valueV, valueW, slopeU, slopeV, slopeW] = [U, V, W, U, V, W].map(
    ({ degree }) => new Float64Array(degree + 1),
  );
  const result = new Float64Array(12);
  const add = (at: number, x: number, y: number, z: number, weightV: number, weightW: number): void => {
    result[at] += x * weightV * weightW;
    result[at + 1] += y * weightV * weightW;
    result[at + 2] += z * weightV * weightW;
  };
  return (u, v, w) => {
    const { points } = solid;
    const spanU = findSpan(U, u);
    const spanV = findSpan(V, v);
    const spanW = findSpan(W, w);
    evaluateBasis(U, spanU, u, valueU, slopeU);
    evaluateBasis(V, spanV, v, valueV, slopeV);
    evaluateBasis(W, spanW, w, valueW, slopeW);
    result.fill(0);
    for (let k = 0; k <= W.degree; k++)
      for (let j = 0; j <= V.degree; j++) {
        const row = ((spanW - W.degree + k) * countV + spanV - V.degree + j) * countU + spanU - U.degree;
        // The row's point, and its slope along u.
        let x = 0;
        let y = 0;
        let z = 0;
        let dx = 0;
        let dy = 0;
        let dz = 0;
        for (let i = 0; i < valueU.length; i++) {
          const at = 3 * pointIds[row + i];
          x += valueU[i] * points[at];
          y += valueU[i] * points[at + 1];
          z += valueU[i] * points[at + 2];
          dx += slopeU[i] * points[at];
          dy += slopeU[i] * points[at + 1];
          dz += slopeU[i] * points[at + 2];
        }
        add(0, x, y, z, valueV[j], valueW[k]);
        add(3, dx, dy, dz, valueV[j], valueW[k]);
        add(6, x, y, z, slopeV[j], valueW[k]);
        add(9, x, y, z, valueV[j], slopeW[k]);
      }
    return result;
  };
}
