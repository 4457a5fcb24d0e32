import { Anchor, type EnergyKernels, type Output } from './kernels';
import { Order, PROBE_PIECES, probeSlab, PULL_PIECES, type Problem } from './problem';

/** One piece of the energy. It returns its value and writes its own run of the problem's `parts`. */
export type Term = (points: Float32Array, output: Output) => number;

/** The piece `index` of `count` about equal ones of a run. */
export const pieceOf = (length: number, index: number, count: number): [number, number] => [
  Math.floor((length * index) / count),
  Math.floor((length * (index + 1)) / count),
];

/** The anchors in pieces, and last the tensions. */
function pullTerms({ matches, boundary, parts, firstParts, orders }: Problem, kernels: EnergyKernels): Term[] {
  return Array.from({ length: PULL_PIECES }, (_, piece): Term => {
    if (!matches) return () => 0;
    const [from, to] = pieceOf(matches.anchors.length / Anchor.Length, piece, PULL_PIECES - 1);
    const own = matches.anchors.subarray(Anchor.Length * from, Anchor.Length * to);
    const anchors = (): Float32Array =>
      piece < PULL_PIECES - 1 ? own : matches.tensions.subarray(0, Anchor.Length * orders[Order.Tensions]);
    const first = firstParts.pulls + piece * boundary.ids.length;
    const result = parts.subarray(4 * first, 4 * (first + boundary.ids.length));
    return (points, output) => kernels.pull(anchors(), boundary.ids, points, orders[Order.FitWeight], output, result);
  });
}

function probeTerms(problem: Problem, kernels: EnergyKernels): Term[] {
  const slabs: ReturnType<typeof probeSlab>[] = [];
  return Array.from({ length: PROBE_PIECES }, (_, piece): Term => (points, output) => {
    const [from, to] = pieceOf(problem.orders[Order.Probes], piece, PROBE_PIECES);
    let energy = 0;
    for (let probe = from; probe < to; probe++) {
      const slab = (slabs[probe] ??= probeSlab(problem, probe));
      energy += kernels.distortion(slab, points, problem.probeSettings, output, slab.result);
    }
    return energy;
  });
}

/** In the order of the problem's `energies`: the slabs, the fit, the probes, the seams and the kinks. */
export function termsOf(problem: Problem, kernels: EnergyKernels): Term[] {
  const { slabs, settings, orders, owners, parts, firstParts, kinkRatios } = problem;
  const [seams, seamParts] = [
    owners.subarray(firstParts.seams, firstParts.kinks),
    parts.subarray(4 * firstParts.seams),
  ];
  const [kinks, kinkParts] = [
    owners.subarray(firstParts.kinks, firstParts.probes),
    parts.subarray(4 * firstParts.kinks),
  ];
  return [
    ...slabs.map(
      (slab): Term =>
        (points, output) =>
          kernels.distortion(slab, points, settings, output, slab.result),
    ),
    ...pullTerms(problem, kernels),
    ...probeTerms(problem, kernels),
    (points, output) => kernels.seams(seams, points, (3 * orders[Order.SeamWeight]) / seams.length, output, seamParts),
    (points, output) =>
      kernels.kinks(kinks, kinkRatios, points, orders[Order.KinkWeight] / kinkRatios.length, output, kinkParts),
  ];
}
