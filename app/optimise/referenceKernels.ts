import { Anchor, LANES, Output, Survey, type EnergyKernels } from './kernels';
import { kinkEnergy } from './kinks';
import { distortion, scaledJacobians } from './referenceDistortion';
import { seamEnergy } from './seams';

const pull: EnergyKernels['pull'] = (anchors, ids, points, weight, output, result) => {
  const [residual, share] = [new Float64Array(3), new Float64Array(3)];
  let energy = 0;
  result.fill(0);
  for (let at = 0; at < anchors.length; at += Anchor.Length) {
    if (anchors[at + Anchor.Point] === 0) continue;
    const first = anchors[at + Anchor.First];
    const stride = anchors[at + Anchor.Stride];
    const plane = weight * anchors[at + Anchor.Plane];
    const point = weight * anchors[at + Anchor.Point];
    const normal = at + Anchor.Normal;
    let height = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum = -anchors[at + Anchor.Target + axis];
      for (let j = 0; j < 4; j++)
        for (let i = 0; i < 4; i++)
          sum += anchors[at + i] * anchors[at + Anchor.BasisV + j] * points[4 * ids[first + j * stride + i] + axis];
      residual[axis] = sum;
      height += sum * anchors[normal + axis];
      energy += point * sum * sum;
    }
    energy += plane * height * height;
    for (let axis = 0; axis < 3; axis++) {
      const along = 2 * plane * anchors[normal + axis];
      if (output === Output.Gradient) share[axis] = along * height + 2 * point * residual[axis];
      else if (output === Output.Diagonal) share[axis] = along * anchors[normal + axis] + 2 * point;
      else share[axis] = along * anchors[normal + ((axis + 1) % 3)];
    }
    for (let j = 0; j < 4; j++)
      for (let i = 0; i < 4; i++) {
        const basis = anchors[at + i] * anchors[at + Anchor.BasisV + j];
        const factor = output === Output.Gradient ? basis : basis * basis;
        for (let axis = 0; axis < 3; axis++) result[4 * (first + j * stride + i) + axis] += factor * share[axis];
      }
  }
  return energy;
};

/** The kernels in plain TypeScript: what tests compare the SIMD ones with, and benchmarks measure them against. */
export const referenceKernels: EnergyKernels = {
  distortionTerm: (slab, settings, result) => (points, output) => distortion(slab, points, settings, output, result),
  scaledJacobians,
  surveyCells({ values, determinants }, spansU, spansV, result) {
    const row = LANES * (3 * spansU + 1);
    for (let cell = 0; cell < spansU * spansV; cell++) {
      const first = 3 * (Math.floor(cell / spansU) * row + (cell % spansU) * LANES);
      const own = (all: Float32Array): number[] =>
        [0, 1, 2, 3].flatMap((line) => [...all.subarray(first + line * row, first + line * row + 4 * LANES)]);
      const [ownValues, ownDeterminants] = [own(values), own(determinants)];
      const weightAt = (step: number): number => (step % 3 ? 3 / 8 : 1 / 8);
      const shares = ownDeterminants.map(
        (det, at) => det * weightAt(at & 3) * weightAt((at >> 2) & 3) * weightAt(at >> 4),
      );
      const at = Survey.Length * cell;
      result[at + Survey.Lowest] = Math.min(1, ...ownValues);
      result[at + Survey.Evenness] = Math.min(...ownDeterminants) / Math.max(0, ...ownDeterminants);
      result[at + Survey.Volume] = shares.reduce((sum, share) => sum + share);
      result[at + Survey.Weighted] = shares.reduce((sum, share, sample) => sum + share * ownValues[sample], 0);
    }
  },
  seams: seamEnergy,
  kinks: kinkEnergy,
  pull,
  gather(starts, sources, parts, result) {
    result.fill(0);
    for (let point = 0; point < result.length / 4; point++)
      for (let at = starts[point]; at < starts[point + 1]; at++)
        for (let axis = 0; axis < 3; axis++) result[4 * point + axis] += parts[4 * sources[at] + axis];
  },
  precondition(u, vector) {
    for (let at = 0, f = 0; at < vector.length; at += 4, f += 8) {
      vector[at + 2] = u[f + 6] * vector[at] + u[f + 5] * vector[at + 1] + u[f + 2] * vector[at + 2];
      vector[at + 1] = u[f + 4] * vector[at] + u[f + 1] * vector[at + 1];
      vector[at] *= u[f];
    }
  },
  advance(u, step, from, to) {
    for (let at = 0, f = 0; at < step.length; at += 4, f += 8) {
      to[at] = from[at] + u[f] * step[at] + u[f + 4] * step[at + 1] + u[f + 6] * step[at + 2];
      to[at + 1] = from[at + 1] + u[f + 1] * step[at + 1] + u[f + 5] * step[at + 2];
      to[at + 2] = from[at + 2] + u[f + 2] * step[at + 2];
    }
  },
  dot(a, b) {
    let sum = 0;
    for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
    return sum;
  },
  clear: (vector) => void vector.fill(0),
  addScaled(sum, factor, vector) {
    for (let at = 0; at < sum.length; at++) sum[at] += factor * vector[at];
  },
};
