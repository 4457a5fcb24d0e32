import { grevilleOf } from '../spline/knots';
import { axesOfSide, countsOf, knotsOf, stridesOf, type Solid } from '../spline/solid';
import { Output } from './kernels';
import { setLegForces } from './seams';

/** Pairs of consecutive control legs at the boundary, where a tight fit would otherwise pinch the net. */
export interface Kinks {
  /** Three point numbers per pair. */
  ids: number[];
  /** Per pair: the second leg's length over the first's in a net of even speed. */
  ratios: number[];
}

/** Pairs along each boundary side's two outer layers, and across them. */
export function kinksOf(solid: Solid): Kinks {
  const kinks: Kinks = { ids: [], ratios: [] };
  for (const { patch, side } of solid.boundaries.flatMap(({ sides }) => sides)) {
    const [counts, { pointIds }] = [countsOf(solid, patch), solid.patches[patch]];
    const abscissae = knotsOf(solid, patch).map(grevilleOf);
    const strides = stridesOf(counts);
    const [normal, [first, second]] = [side >> 1, axesOfSide(side)];
    const place = [0, 0, 0];
    const addAlong = (axis: number): void => {
      const [at, step, t] = [place[0] + place[1] * strides[1] + place[2] * strides[2], place[axis], abscissae[axis]];
      if (step === 0 || step === counts[axis] - 1) return;
      kinks.ids.push(pointIds[at - strides[axis]], pointIds[at], pointIds[at + strides[axis]]);
      kinks.ratios.push((t[step + 1] - t[step]) / (t[step] - t[step - 1]));
    };
    for (let depth = 0; depth < 2; depth++)
      for (place[second] = 0; place[second] < counts[second]; place[second]++)
        for (place[first] = 0; place[first] < counts[first]; place[first]++) {
          place[normal] = side & 1 ? counts[normal] - 1 - depth : depth;
          if (depth === 0) [first, second].forEach(addAlong);
          else addAlong(normal);
        }
  }
  return kinks;
}

/**
 * Sums weight * e² with e = |a - b|² / |a| |b|, for legs a and b brought to even speed. It hardly minds a gentle
 * change, and is a barrier against a leg's collapse.
 * @param result four floats per entry of `ids`
 */
export function kinkEnergy(
  ids: Uint32Array,
  ratios: Float32Array,
  points: Float32Array,
  weight: number,
  output: Output,
  result: Float32Array,
): number {
  let energy = 0;
  for (let pair = 0; pair < ratios.length; pair++) {
    const behind = 4 * ids[3 * pair], middle = 4 * ids[3 * pair + 1], beyond = 4 * ids[3 * pair + 2], ratio = ratios[pair]; // prettier-ignore
    const mx = points[middle], my = points[middle + 1], mz = points[middle + 2]; // prettier-ignore
    const ax = ratio * (mx - points[behind]), ay = ratio * (my - points[behind + 1]), az = ratio * (mz - points[behind + 2]); // prettier-ignore
    const bx = points[beyond] - mx, by = points[beyond + 1] - my, bz = points[beyond + 2] - mz; // prettier-ignore
    const aa = ax * ax + ay * ay + az * az + 1e-20, bb = bx * bx + by * by + bz * bz + 1e-20; // prettier-ignore
    const inverse = 1 / Math.sqrt(aa * bb);
    const e = (aa + bb - 2 * (ax * bx + ay * by + az * bz)) * inverse;
    energy += weight * e * e;
    const slope = 2 * weight * e;
    if (output === Output.Gradient) {
      const mixed = 2 * slope * inverse, ofA = mixed - slope * e * bb * inverse * inverse, ofB = mixed - slope * e * aa * inverse * inverse; // prettier-ignore
      setLegForces(result, 12 * pair, ratio * (mixed * bx - ofA * ax), ofB * bx - mixed * ax);
      setLegForces(result, 12 * pair + 1, ratio * (mixed * by - ofA * ay), ofB * by - mixed * ay);
      setLegForces(result, 12 * pair + 2, ratio * (mixed * bz - ofA * az), ofB * bz - mixed * az);
      continue;
    }
    const share = output === Output.Diagonal ? slope * (3 + e) : 0;
    for (let to = 12 * pair; to < 12 * pair + 3; to++) {
      result[to] = (share * ratio * ratio) / aa;
      result[to + 8] = share / bb;
      result[to + 4] = 1.5 * (result[to] + result[to + 8]);
    }
  }
  return energy;
}
