import { Output } from './kernels';

/**
 * Sums weight * (1 - cos) of the angle between the two control legs that cross a seam.
 * @param ids three point numbers per pair of legs: behind the seam, on it, and beyond it
 * @param result four floats per entry of `ids`
 */
export function seamEnergy(
  ids: Uint32Array,
  points: Float32Array,
  weight: number,
  output: Output,
  result: Float32Array,
): number {
  let energy = 0;
  for (let at = 0; at < ids.length; at += 3) {
    const behind = 4 * ids[at], seam = 4 * ids[at + 1], beyond = 4 * ids[at + 2]; // prettier-ignore
    let aa = 1e-20, ab = 0, bb = 1e-20; // prettier-ignore
    for (let axis = 0; axis < 3; axis++) {
      const a = points[seam + axis] - points[behind + axis];
      const b = points[beyond + axis] - points[seam + axis];
      aa += a * a;
      ab += a * b;
      bb += b * b;
    }
    const factor = weight / Math.sqrt(aa * bb);
    energy += weight - factor * ab;
    for (let axis = 0, to = 4 * at; axis < 3; axis++, to++) {
      if (output === Output.Gradient) {
        const a = points[seam + axis] - points[behind + axis];
        const b = points[beyond + axis] - points[seam + axis];
        result[to] = factor * (b - (a * ab) / aa);
        result[to + 8] = factor * ((b * ab) / bb - a);
        result[to + 4] = -result[to] - result[to + 8];
      } else {
        const share = output === Output.Diagonal ? 1 : 0;
        result[to] = (share * weight) / aa;
        result[to + 8] = (share * weight) / bb;
        result[to + 4] = result[to] + result[to + 8] + 2 * share * factor;
      }
    }
  }
  return energy;
}
