import { Anchor, type EnergyKernels, type Term } from './kernels';
import { Order, PROBE_PIECES, probeSlab, PULL_PIECES, type Problem } from './problem';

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
  const terms: Term[] = [];
  const termOf = (probe: number): Term => {
    const slab = probeSlab(problem, probe);
    return kernels.distortionTerm(slab, problem.probeSettings, slab.result);
  };
  return Array.from({ length: PROBE_PIECES }, (_, piece): Term => (points, output) => {
    const [from, to] = pieceOf(problem.orders[Order.Probes], piece, PROBE_PIECES);
    let energy = 0;
    for (let probe = from; probe < to; probe++) energy += (terms[probe] ??= termOf(probe))(points, output);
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
    ...slabs.map((slab) => kernels.distortionTerm(slab, settings, slab.result)),
    ...pullTerms(problem, kernels),
    ...probeTerms(problem, kernels),
    (points, output) => kernels.seams(seams, points, (3 * orders[Order.SeamWeight]) / seams.length, output, seamParts),
    (points, output) =>
      kernels.kinks(kinks, kinkRatios, points, orders[Order.KinkWeight] / kinkRatios.length, output, kinkParts),
  ];
}
