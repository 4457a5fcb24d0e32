import { chainsOf } from '../../spline/chains';
import { DEFAULT_FACE_NAMES, findInterfaces, layoutSolid } from '../../spline/layout';
import type { NamedBoundary } from '../../spline/solid';
import { add, perAxis, scale, type Vector } from '../../vector';
import type { Candidate } from '../candidate';
import { sideVertices, type BlockComplex, type FreeSide } from './blockComplex';
import { carryNet } from './carryNet';
import { constraintsOf } from './constraints';
import { firstKnots } from './firstKnots';
import { outOfFrame } from './orientation';
import type { Grid } from './scanlines';
import type { Straightening } from './straightening';

/** Voxels within which the right side of a wall is sought. */
const REACH = 3;

/**
 * The regions' boundaries. Without regions there are six by the way that sides face, so that a user's face names find
 * them, and then the cavities.
 * @param faceAt for a side that no paths assign to a face
 */
function boundariesOf(
  { freeSides }: BlockComplex,
  { features }: Straightening,
  faceAt: (side: FreeSide) => number,
): NamedBoundary[] {
  const { regionNames, faces } = features;
  const cavities = Array.from(
    { length: Math.max(...freeSides.map(({ cavity }) => cavity)) },
    (_, at) => `cavity${at + 1}`,
  );
  const names = regionNames.length > 0 ? regionNames : [...DEFAULT_FACE_NAMES, ...cavities];
  const boundaries = names.map((name): NamedBoundary => ({ name, sides: [] }));
  for (const own of freeSides) {
    const { patch, side, facing, cavity, face } = own;
    const unnamed = cavity ? DEFAULT_FACE_NAMES.length + cavity - 1 : facing;
    boundaries[regionNames.length > 0 ? faces[face ?? faceAt(own)].region : unnamed].sides.push({ patch, side });
  }
  return boundaries;
}

/**
 * Gives blocks their first knots, their net on the model, and their boundaries.
 * @param displace from a place in the blocks to the straightened shape
 */
export function complexCandidate(
  complex: BlockComplex,
  { origin, step }: Grid,
  displace: (place: Vector) => Vector,
  straightening: Straightening,
): Candidate {
  const bare = complex.blocks.map((corners) => ({ corners }));
  const { links } = chainsOf({ patches: bare, interfaces: findInterfaces(bare) });
  const blocks = bare.map(({ corners }, block) => ({
    corners,
    knotClasses: perAxis((axis) => links[block][axis].chain),
  }));
  const roomy = { blocks, boundaries: [], cornerCoordinates: complex.roomy };
  const knots = firstKnots(roomy, displace);
  const net = carryNet(layoutSolid(roomy, knots), complex, displace, straightening, REACH * step);
  const boundaries = boundariesOf(complex, straightening, (side) => {
    const centre = scale(
      sideVertices(complex.blocks, side)
        .map((vertex) => complex.roomy[vertex])
        .reduce(add),
      1 / 4,
    );
    const outwards = perAxis((axis) => (axis === side.facing >> 1 ? 2 * (side.facing & 1) - 1 : 0));
    return straightening.nearest(displace(centre), { outwards, reach: REACH * step }).face;
  });
  const cornerCoordinates = complex.even.map((corner) => add(origin, scale(corner, step)));
  const reference = layoutSolid({ blocks, boundaries, cornerCoordinates }, knots);
  return {
    reference: { ...reference, points: outOfFrame(straightening.frame, reference.points) },
    net: outOfFrame(straightening.frame, net),
    constraints: constraintsOf(complex, straightening.features),
  };
}
