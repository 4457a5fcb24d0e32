import { toUnit } from '../../app/mesh/frame';
import { boundaryOf } from '../../app/mesh/mesh';
import { withFaceNames } from '../../app/spline/solid';
import { FACES } from '../../app/stages/segment/cube';
import type { FitEvent } from '../../app/stages/events';
import type { Segmentation, SegmentResult } from '../../app/stages/snapshots';
import type { StageContext, StageResult } from './context';
import { findFaces, tryGivenFaces } from './findFaces';

const SUMMARIES: Record<Segmentation['source'], string> = {
  labels: "from the file's labels",
  corners: 'from the corners given',
  automatic: 'found automatically',
};

async function givenFaces({ body, frame, settings, tasks }: StageContext): Promise<Segmentation | undefined> {
  const surface = boundaryOf(body);
  if (settings.corners)
    return tasks.run('segmentFromCorners', { surface, corners: toUnit(frame, settings.corners.flat()) });
  if (new Set(body.triangleLabels).size !== FACES.length) return undefined;
  return tasks.run('segmentByLabels', { ...body, ...surface, tetrahedra: new Uint32Array() });
}

/** The six faces: from the user's corners, else from the file's labels, else the best of several placements. */
export async function segment(context: StageContext): Promise<StageResult<SegmentResult>> {
  const { faceNames = [] } = context.settings;
  const emit = (event: FitEvent): void =>
    context.emit(event.type === 'best' ? { ...event, solid: withFaceNames(event.solid, faceNames) } : event);
  const given = await givenFaces(context);
  const { segmentation, candidates, trial, finerTrial } = await (given
    ? tryGivenFaces({ ...context, emit }, given)
    : findFaces({ ...context, emit }, boundaryOf(context.body)));
  return {
    snapshot: {
      segmentation: { ...segmentation, faceNames: context.settings.faceNames ?? segmentation.faceNames },
      candidates,
      ...(trial && { trial: withFaceNames(trial, faceNames) }),
      ...(finerTrial && { finerTrial: withFaceNames(finerTrial, faceNames) }),
    },
    summary: SUMMARIES[segmentation.source],
  };
}
