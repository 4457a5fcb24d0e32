import { evaluateBasis, findSpan, pointCount } from './knots';
import { knotsOf, type Solid } from './solid';

/** Returns 12 numbers, xyz of H, Hu, Hv and Hw, in an array that the next call overwrites. */
export type PatchEvaluator = (u: number, v: number, w: number) => Float64Array;

/** Evaluates a patch at scattered parameters. It reads `solid.points` at each call. */
export function patchEvaluator(solid: Solid, patch: number): PatchEvaluator {
  const { weights } = solid.patches[patch];
  return weights ? rationalEvaluator(solid, patch, weights) : polynomialEvaluator(solid, patch);
}

/** The slow way, since only solids from elsewhere have weights. */
function rationalEvaluator(solid: Solid, patch: number, weights: Float64Array): PatchEvaluator {
  const vectors = knotsOf(solid, patch);
  const [countU, countV] = vectors.map(pointCount);
  const { pointIds } = solid.patches[patch];
  const [values, slopes] = [0, 1].map(() => vectors.map(({ degree }) => new Float64Array(degree + 1)));
  const [result, denominator, factors] = [12, 4, 4].map((length) => new Float64Array(length));
  return (...parameters) => {
    const [firstU, firstV, firstW] = vectors.map((vector, axis) => {
      const span = findSpan(vector, parameters[axis]);
      evaluateBasis(vector, span, parameters[axis], values[axis], slopes[axis]);
      return span - vector.degree;
    });
    result.fill(0);
    denominator.fill(0);
    for (let k = 0; k < values[2].length; k++)
      for (let j = 0; j < values[1].length; j++)
        for (let i = 0; i < values[0].length; i++) {
          const place = ((firstW + k) * countV + firstV + j) * countU + firstU + i;
          factors[0] = values[0][i] * values[1][j] * values[2][k];
          factors[1] = slopes[0][i] * values[1][j] * values[2][k];
          factors[2] = values[0][i] * slopes[1][j] * values[2][k];
          factors[3] = values[0][i] * values[1][j] * slopes[2][k];
          for (let part = 0; part < 4; part++) {
            const factor = factors[part] * weights[place];
            denominator[part] += factor;
            for (let x = 0; x < 3; x++) result[3 * part + x] += factor * solid.points[3 * pointIds[place] + x];
          }
        }
    divideByWeight(result, denominator);
    return result;
  };
}

/** The quotient rule: turns wH and its slopes (12 numbers) into H and its slopes, given w and its three slopes. */
export function divideByWeight(frame: Float64Array, weight: Float64Array): void {
  for (let x = 0; x < 3; x++) {
    frame[x] /= weight[0];
    for (let part = 1; part < 4; part++)
      frame[3 * part + x] = (frame[3 * part + x] - frame[x] * weight[part]) / weight[0];
  }
}

function polynomialEvaluator(solid: Solid, patch: number): PatchEvaluator {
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
        const ofV = valueV[j], ofW = valueW[k], alongV = slopeV[j], alongW = slopeW[k]; // prettier-ignore
        // On a side, half of the rows count for nothing.
        if ((ofV === 0 && alongV === 0) || (ofW === 0 && alongW === 0)) continue;
        const row = ((spanW - W.degree + k) * countV + spanV - V.degree + j) * countU + spanU - U.degree;
        for (let axis = 0; axis < 3; axis++) {
          // The row's point, and its slope along u.
          let x = 0, dx = 0; // prettier-ignore
          for (let i = 0; i < valueU.length; i++) {
            const coordinate = points[3 * pointIds[row + i] + axis];
            x += valueU[i] * coordinate;
            dx += slopeU[i] * coordinate;
          }
          result[axis] += x * ofV * ofW;
          result[3 + axis] += dx * ofV * ofW;
          result[6 + axis] += x * alongV * ofW;
          result[9 + axis] += x * ofV * alongW;
        }
      }
    return result;
  };
}
