import { pillowCandidate } from '../../app/layout/pillow/candidates';
import { segmentAutomatically } from '../../app/layout/pillow/segmentation';
import { toUnit, unitFrameOf } from '../../app/mesh/frame';
import { toBody } from '../../app/mesh/inspect';
import { boundaryOf } from '../../app/mesh/mesh';
import { DEFAULT_MIN_QUALITY } from '../../app/optimise/constraints';
import { Output, type EnergyKernels } from '../../app/optimise/kernels';
import { Optimiser } from '../../app/optimise/optimiser';
import { referenceKernels } from '../../app/optimise/referenceKernels';
import { withTarget } from '../../app/optimise/target';
import { chooseKnots } from '../../app/refine/chooseKnots';
import { fitRound } from '../../app/refine/round';
import { beginTrial } from '../../app/refine/trial';
import { sampleMesh } from '../../app/samples/samples';
import { insertKnots } from '../../app/spline/insertKnots';
import { formatCount } from '../../app/words';
import { simdKernels } from '../../native-workers/energyKernels';
import { createKernelMemory } from '../../native-workers/kernelMemory';
import { leadTeam } from '../../native-workers/team';
import type { Table } from '../section';
import { leastSeconds } from '../timing';

const POINTS = 45_000;
const ROUNDS = 9;

/** The optimiser's kernels on the bone sample, each over the whole solid. */
export function* kernels(): Iterable<Table> {
  const surface = boundaryOf(toBody(sampleMesh('bone')));
  const faces = segmentAutomatically({
    ...surface,
    positions: toUnit(unitFrameOf(surface.positions), surface.positions),
  });
  const memory = createKernelMemory();
  const team = leadTeam({ memory, threads: 1 });
  const candidate = pillowCandidate(faces, { isBlock: false });
  const { solid } = beginTrial(team, faces.surface, candidate, 5);
  yield withTarget(team, faces.surface, candidate.constraints, (target) => {
    const knots = Optimiser.use(team, { solid, target }, (coarse) => (coarse.match(), chooseKnots(coarse, POINTS)));
    return Optimiser.use(team, { solid: insertKnots(solid, knots), target }, (fine) => timeKernels(fine, memory));
  });
}

function timeKernels(fine: Optimiser, memory: WebAssembly.Memory): Table {
  fine.match();
  fitRound(fine, { enough: 0, minQuality: DEFAULT_MIN_QUALITY, isFinishing: false });
  const { slabs, settings, matches, boundary, parts, starts, sources, factors, scratch, scan } = fine.problem;
  const [[points, tried], [first, second]] = [fine.problem.points, fine.problem.vectors];
  const work: Record<string, (kernels: EnergyKernels) => unknown> = {
    'Distortion energy and gradient': (kernels) =>
      slabs.map((slab) => kernels.distortionTerm(slab, settings, slab.result)(points, Output.Gradient)),
    'Scaled Jacobians': (kernels) =>
      slabs.map((slab) => kernels.scaledJacobians(slab, points, scan.buffers[0].samples)),
    'Fit energy and gradient': (kernels) =>
      kernels.pull(
        matches!.anchors,
        boundary.ids,
        points,
        1,
        Output.Gradient,
        parts.subarray(0, 4 * boundary.ids.length),
      ),
    'Vector passes': (kernels) => {
      kernels.gather(starts, sources, parts, first);
      kernels.precondition(factors, first);
      kernels.addScaled(second, kernels.dot(first, points), first);
      kernels.advance(factors, second, points, tried);
    },
  };
  const versions = [referenceKernels, simdKernels(memory)(scratch[0])];
  return {
    caption: `Milliseconds for one pass over ${formatCount(points.length / 4)} control points, on one thread (the least of ${ROUNDS} runs).`,
    headings: ['Kernel', 'TypeScript', 'SIMD', 'Ratio'],
    rows: Object.entries(work).map(([name, pass]) => {
      const [plain, simd] = versions.map((version) => 1000 * leastSeconds(() => pass(version), ROUNDS));
      return [name, plain.toFixed(2), simd.toFixed(2), (plain / simd).toFixed(1)];
    }),
  };
}
