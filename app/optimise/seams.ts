import { Output } from './kernels';

/** Writes one coordinate of the gradient at three points in a row. The middle one's balances the ends'. */
export function setLegForces(result: Float32Array, at: number, behind: number, beyond: number): void {
  result[at] = behind;
  result[at + 4] = -behind - beyond;
  result[at + 8] = beyond;
}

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
    const mx = points[seam], my = points[seam + 1], mz = points[seam + 2]; // prettier-ignore
    const ax = mx - points[behind], ay = my - points[behind + 1], az = mz - points[behind + 2]; // prettier-ignore
    const bx = points[beyond] - mx, by = points[beyond + 1] - my, bz = points[beyond + 2] - mz; // prettier-ignore
    const aa = ax * ax + ay * ay + az * az + 1e-20, bb = bx * bx + by * by + bz * bz + 1e-20, ab = ax * bx + ay * by + az * bz; // prettier-ignore
    const factor = weight / Math.sqrt(aa * bb);
    energy += weight - factor * ab;
    if (output === Output.Gradient) {
      const ofA = ab / aa, ofB = ab / bb; // prettier-ignore
      setLegForces(result, 4 * at, factor * (bx - ofA * ax), factor * (ofB * bx - ax));
      setLegForces(result, 4 * at + 1, factor * (by - ofA * ay), factor * (ofB * by - ay));
      setLegForces(result, 4 * at + 2, factor * (bz - ofA * az), factor * (ofB * bz - az));
      continue;
    }
    const share = output === Output.Diagonal ? 1 : 0;
    for (let to = 4 * at; to < 4 * at + 3; to++) {
      result[to] = (share * weight) / aa;
      result[to + 8] = (share * weight) / bb;
      result[to + 4] = result[to] + result[to + 8] + 2 * share * factor;
    }
  }
  return energy;
}
