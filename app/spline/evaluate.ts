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
        for (let axis = 0; axis < 3; axis++) {
          let value = 0;
          let slope = 0;
          for (let i = 0; i <= U.degree; i++) {
            const coordinate = points[3 * pointIds[row + i] + axis];
            value += valueU[i] * coordinate;
            slope += slopeU[i] * coordinate;
          }
          result[axis] += value * valueV[j] * valueW[k];
          result[3 + axis] += slope * valueV[j] * valueW[k];
          result[6 + axis] += value * slopeV[j] * valueW[k];
          result[9 + axis] += value * valueV[j] * slopeW[k];
        }
      }
    return result;
  };
}
