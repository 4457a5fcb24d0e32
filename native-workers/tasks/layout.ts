import type { FeatureChoice } from '../../app/features/findFeatures';
import type { Candidate, PolycubeCandidate } from '../../app/layout/candidate';
import { pillowCandidate, pillowReference, type PillowPlan } from '../../app/layout/pillow/candidates';
import type { Segmentation } from '../../app/layout/pillow/faces';
import { labelledFaces } from '../../app/layout/pillow/labels';
import {
  candidateCorners,
  proxyOf,
  segmentationOf,
  segmentFromCorners,
  segmentProxy,
  transferFaces,
} from '../../app/layout/pillow/segmentation';
import type * as Polycubes from '../../app/layout/polycube/candidates';
import type { Body, Surface, SurfaceTopology } from '../../app/mesh/mesh';
import { soloTeam } from '../team';

/** Most balls need no polycube, so they do not wait for its code. */
const loadPolycubes = (): Promise<typeof Polycubes> => import('../../app/layout/polycube/candidates');

export const layoutTasks = {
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
  placedPillow(input: { proxy: Surface; corners: Float64Array; plan: PillowPlan }): {
    faces: Segmentation;
    candidate: Candidate;
  } {
    const faces = segmentProxy(input.proxy, input.corners);
    return { faces, candidate: pillowCandidate(faces, input.plan) };
  },
  /** The six faces of each placement of the corners, on a stand-in that is small enough for a picture. */
  sketchPlacements(input: { surface: Surface; placements: Float64Array[] }): Segmentation[] {
    const proxy = proxyOf(input.surface);
    return input.placements.map((corners) => segmentProxy(proxy, corners));
  },
  pillowCandidate: (input: { faces: Segmentation; plan: PillowPlan }): Candidate =>
    pillowCandidate(input.faces, input.plan),
  pillowReference: (input: { faces: Segmentation; plan: PillowPlan }): ReturnType<typeof pillowReference> =>
    pillowReference(input.faces, input.plan),
  polycubeSource: async (
    input: { surface: Surface; choice: FeatureChoice } & SurfaceTopology,
  ): Promise<ReturnType<typeof Polycubes.polycubeSource>> =>
    (await loadPolycubes()).polycubeSource(input.surface, input, input.choice),
  polycubeCandidates: async (input: {
    source: Polycubes.PolycubeSource;
    plan: Polycubes.StraighteningPlan;
    caps: Polycubes.LayoutCaps;
  }): Promise<PolycubeCandidate[]> =>
    (await loadPolycubes()).polycubeCandidates(soloTeam(), input.source, input.plan, input.caps),
  transferFaces: (input: { faces: Segmentation; surface: Surface }): Segmentation =>
    transferFaces(input.faces, input.surface),
};
