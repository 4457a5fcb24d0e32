import { CUBIC, uniformKnots } from '../../spline/knots';
import { layoutSolid, pillowLayout, singleBlockLayout } from '../../spline/layout';
import type { Solid } from '../../spline/solid';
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

/** The unit cube in a plan's layout and net, and all of its candidate but the net on the model. */
function planned(
  faces: Segmentation,
  { isBlock, coreSize, net, maxPoints = Infinity }: PillowPlan,
): { cube: Solid; withoutNet: Omit<Candidate, 'net'> } {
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
  const reference = boxAmongCorners(faces, cube, proportions);
  return { cube, withoutNet: { reference, constraints: constraintsOf(faces, layout) } };
}

/** A ball's six faces as a candidate: a box among the corners, and a Coons blend of the faces for its net. */
export function pillowCandidate(faces: Segmentation, plan: PillowPlan): Candidate {
  const { cube, withoutNet } = planned(faces, plan);
  return { ...withoutNet, net: blendFaces(faces, cube).points };
}

/** What refinement needs of that candidate, once a trial has given it a net. */
export const pillowReference = (faces: Segmentation, plan: PillowPlan): Omit<Candidate, 'net'> =>
  planned(faces, plan).withoutNet;
