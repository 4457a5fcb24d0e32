import type { Body, Surface } from '../../app/mesh/mesh';
import type { Solid } from '../../app/spline/solid';
import type { RefineProgress } from '../../app/stages/refine/climb';
import { refine, refineFinerTrial, type RefineInput } from '../../app/stages/refine/refine';
import { labelledFaces } from '../../app/stages/segment/labels';
import {
  candidateCorners,
  proxyOf,
  segmentationOf,
  segmentFromCorners,
  segmentProxy,
  transferFaces,
} from '../../app/stages/segment/segmentation';
import { tryFaces, tryFiner, type Trial, type TrialPlan } from '../../app/stages/segment/trial';
import type { Segmentation } from '../../app/stages/snapshots';
import { startSolid, type StartInput } from '../../app/stages/start/start';
import { bernsteinKernel } from '../bernsteinKernel';
import { assist, leadWorkshop, soloWorkshop } from '../team';

/** What the leader of a team is given besides its work. */
export interface Crew {
  memory: WebAssembly.Memory;
  threads: number;
}

export const refineTasks = {
  segmentByLabels(body: Body): Segmentation | undefined {
    const found = labelledFaces(body);
    return found && segmentationOf(found.network, 'labels', found.faceNames);
  },
  segmentFromCorners: (input: { surface: Surface; corners: ArrayLike<number> }): Segmentation =>
    segmentFromCorners(input.surface, input.corners),
  placeCorners(input: { surface: Surface; count: number }): { proxy: Surface; placements: Float64Array[] } {
    const proxy = proxyOf(input.surface);
    return { proxy, placements: candidateCorners(proxy, input.count) };
  },
  // A trial reports once, when a thread takes it up.
  tryCorners(
    input: { proxy: Surface; corners: Float64Array; plan: TrialPlan },
    begin: (nothing: null) => void,
  ): { faces: Segmentation; trial: Trial } {
    begin(null);
    const faces = segmentProxy(input.proxy, input.corners);
    return { faces, trial: tryFaces(soloWorkshop(), faces, input.plan) };
  },
  tryFaces(input: { faces: Segmentation; plan: TrialPlan }, begin: (nothing: null) => void): Trial {
    begin(null);
    return tryFaces(soloWorkshop(), input.faces, input.plan);
  },
  tryFiner(input: { faces: Segmentation; trial: Trial }, begin: (nothing: null) => void): Trial {
    begin(null);
    return tryFiner(soloWorkshop(), input.faces, input.trial);
  },
  transferFaces: (input: { faces: Segmentation; surface: Surface }): Segmentation =>
    transferFaces(input.faces, input.surface),
  start: ({ memory, threads, ...input }: Crew & StartInput): ReturnType<typeof startSolid> =>
    startSolid(leadWorkshop(memory, threads), bernsteinKernel(), input),
  refineFinerTrial: (input: Crew & RefineInput, report: (progress: RefineProgress) => void): Solid | undefined =>
    refineFinerTrial(leadWorkshop(input.memory, input.threads), input, report),
  refine: (input: Crew & RefineInput & { solid: Solid }, report: (progress: RefineProgress) => void): Solid =>
    refine(leadWorkshop(input.memory, input.threads), input, report),
  assist: ({ memory, thread }: { memory: WebAssembly.Memory; thread: number }): void => assist(memory, thread),
};
