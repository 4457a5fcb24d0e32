import { CUBIC, uniformKnots } from '../../spline/knots';
import { layoutSolid, pillowLayout, singleBlockLayout } from '../../spline/layout';
import { perAxis } from '../../vector';
import type { Candidate } from '../candidate';
import { blendFaces, boxAmongCorners } from './blend';
import { constraintsOf } from './constraints';
import type { Segmentation } from './faces';
import { COARSE_POINTS, netFor, proportionsOf } from './net';

/** The shells' thickness over the shortest side, where no core size is set. */
const THICKNESS = 0.25;

export interface PillowPlan {
  /** One block in place of a core and six shells. */
  isBlock: boolean;
  coreSize?: number;
  /** The net is to have no more than these counts along x, y, z and radially; or else no more than `maxPoints`. */
  net?: readonly number[];
  maxPoints?: number;
}

/** A ball's six faces as a candidate: a box among the corners, and a Coons blend of the faces for its net. */
export function pillowCandidate(
  faces: Segmentation,
  { isBlock, coreSize, net, maxPoints = Infinity }: PillowPlan,
): Candidate {
  const proportions = proportionsOf(faces);
  const thickness = THICKNESS * Math.min(...proportions);
  const core = coreSize ?? perAxis((axis) => 1 - (2 * thickness) / proportions[axis]);
  const layout = isBlock ? singleBlockLayout(faces.faceNames) : pillowLayout(core, faces.faceNames);
  const counts = netFor(
    proportions,
    Math.min(COARSE_POINTS, net ? Infinity : maxPoints),
    isBlock ? undefined : CUBIC + 1,
  );
  const cube = layoutSolid(
    layout,
    counts.map((count, axis) => uniformKnots(Math.min(count, net?.[axis] ?? count))),
  );
  return {
    reference: boxAmongCorners(faces, cube, proportions),
    net: blendFaces(faces, cube).points,
    constraints: constraintsOf(faces, layout),
  };
}
