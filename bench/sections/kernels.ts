import { toUnit, unitFrameOf } from '../../app/mesh/frame';
import { toBody } from '../../app/mesh/inspect';
import { boundaryOf } from '../../app/mesh/mesh';
import { sampleMesh } from '../../app/samples/samples';
import { insertKnots } from '../../app/spline/insertKnots';
import { Output, type EnergyKernels } from '../../app/stages/optimise/kernels';
import { Optimiser } from '../../app/stages/optimise/optimiser';
import { referenceKernels } from '../../app/stages/optimise/referenceKernels';
import { targetOf } from '../../app/stages/optimise/target';
import { chooseKnots } from '../../app/stages/refine/chooseKnots';
import { settle } from '../../app/stages/refine/settle';
import { segmentAutomatically } from '../../app/stages/segment/segmentation';
import { tryFaces } from '../../app/stages/segment/trial';
import { formatCount } from '../../app/words';
import { createKernelMemory, simdKernels } from '../../native-workers/energyKernels';
import { leadWorkshop } from '../../native-workers/team';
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
  const workshop = leadWorkshop(memory, 1);
  const { solid } = tryFaces(workshop, faces, { layout: 'pillow', thickness: 0.25 });
  const target = workshop.arena.copy(targetOf(faces));
  const coarse = new Optimiser(workshop, solid, target);
  coarse.match();
  const fine = new Optimiser(workshop, insertKnots(solid, chooseKnots(coarse, POINTS)), target);
  fine.match();
  settle(fine, { enough: 0, isFinishing: false });

  const { slabs, settings, ties, skin, parts, starts, sources, factors, scratch, scan } = fine.problem;
  const [[points, tried], [first, second]] = [fine.problem.points, fine.problem.vectors];
  const work: Record<string, (kernels: EnergyKernels) => unknown> = {
    'Distortion energy and gradient': (kernels) =>
      slabs.map((slab) => kernels.distortion(slab, points, settings, Output.Gradient, slab.result)),
    'Scaled Jacobians': (kernels) => slabs.map((slab) => kernels.scaledJacobians(slab, points, scan.buffers[0].values)),
    'Fit energy and gradient': (kernels) =>
      kernels.pull(ties!.anchors, skin.ids, points, 1, Output.Gradient, parts.subarray(0, 4 * skin.ids.length)),
    'Vector passes': (kernels) => {
      kernels.gather(starts, sources, parts, first);
      kernels.precondition(factors, first);
      kernels.addScaled(second, kernels.dot(first, points), first);
      kernels.advance(factors, second, points, tried);
    },
  };
  const versions = [referenceKernels, simdKernels(memory)(scratch[0])];
  yield {
    caption: `Milliseconds for one pass over ${formatCount(points.length / 4)} control points, on one thread (the least of ${ROUNDS} runs).`,
    headings: ['Kernel', 'TypeScript', 'SIMD', 'Ratio'],
    rows: Object.entries(work).map(([name, pass]) => {
      const [plain, simd] = versions.map((version) => 1000 * leastSeconds(() => pass(version), ROUNDS));
      return [name, plain.toFixed(2), simd.toFixed(2), (plain / simd).toFixed(1)];
    }),
  };
}
