import { formatPoint } from '../mesh/problems';
import { withClampedEnds } from '../spline/clamp';
import { patchEvaluator } from '../spline/evaluate';
import { domainOf } from '../spline/knots';
import { gapTolerance } from '../spline/matchSides';
import { inOwnUnit } from '../spline/scale';
import { knotsAgree, sideNet, SYMMETRIES, symmetryOf, weightsAgree, widestGap } from '../spline/sides';
import { knotsOf, type Orientation, type PatchInterface, type PatchSide, type Solid } from '../spline/solid';
import { perAxis, pointAt, scale, type Vector } from '../vector';
import { counted } from '../words';
import { findContacts } from './overlaps';

/** What a file says of its patches, beside their numbers. */
export interface Claims {
  /** What the file calls each patch, to follow the word "patch". */
  patchLabels: string[];
  /** Undefined if the file has no list of interfaces. */
  declared?: PatchInterface[];
}

export interface ConformityInput {
  solid: Solid;
  claims: Claims;
  /** Per patch, the sign of the integral of det J, and whether det J fails to keep that sign. */
  handedness: number[];
  isFolded: boolean[];
}

/** Whether the patches make one body. */
export interface Conformity {
  /** False if a declared interface does not close, or if patches were seen to overlap. */
  conforming: boolean;
  /** Triangles of the tessellated boundary that touch or pass through another. */
  selfCrossings: number;
  /** The reasons why the solid is not conforming come first, each with its place. */
  warnings: string[];
}

/** Of each kind of fault. */
const MOST_LISTED = 10;

const sideName = (side: number): string => `${side & 1 ? 'last' : 'first'} ${'uvw'[side >> 1]}`;
const sideNumber = ({ patch, side }: PatchSide): number => 6 * patch + side;
const pairKey = ({ first, second }: PatchInterface): string => [sideNumber(first), sideNumber(second)].sort().join();

const joinKey = ({ first, second, orientation }: PatchInterface): string =>
  `${sideNumber(first)} ${sideNumber(second)} ${symmetryOf(first, orientation)}`;

const shortened = (faults: string[]): string[] =>
  faults.length <= MOST_LISTED
    ? faults
    : [...faults.slice(0, MOST_LISTED), `There are ${faults.length - MOST_LISTED} more like that.`];

function middleOf(solid: Solid, { patch, side }: PatchSide): Vector {
  const parameters = perAxis((axis) => {
    const ends = domainOf(knotsOf(solid, patch)[axis]);
    return axis === side >> 1 ? ends[side & 1] : (ends[0] + ends[1]) / 2;
  });
  return pointAt(patchEvaluator(solid, patch)(...parameters), 0);
}

/** The sign of the determinant of the map from one patch's parameters to its neighbour's. */
function signOf({ axes, sameSense }: Orientation): number {
  const isCyclic = (axes[1] - axes[0] + 3) % 3 === 1;
  return sameSense.reduce((sign, same) => (same ? sign : -sign), isCyclic ? 1 : -1);
}

/** Why two sides do not close as declared, and where; undefined if they do. */
function openingOf(
  solid: Solid,
  join: PatchInterface,
  tolerance: number,
  unit: number,
): { cause: string; place: Vector } | undefined {
  const [first, second] = [sideNet(solid, join.first), sideNet(solid, join.second)];
  const declared = symmetryOf(first, join.orientation);
  const fits = SYMMETRIES.filter((symmetry) => knotsAgree(first, second, symmetry))
    .map((symmetry) => ({ symmetry, ...widestGap(solid.points, first, second, symmetry) }))
    .sort((a, b) => a.gap - b.gap);
  const asDeclared = fits.find(({ symmetry }) => symmetry === declared);
  const atMiddle = (cause: string): { cause: string; place: Vector } => ({ cause, place: middleOf(solid, first) });
  if (asDeclared && asDeclared.gap <= tolerance)
    return weightsAgree(first, second, declared) ? undefined : atMiddle('the two sides have different weights');
  if (fits[0]?.gap <= tolerance) return atMiddle('the two sides meet, but not in the orientation that the file gives');
  if (!asDeclared) return atMiddle('the two sides have different knots or degrees');
  const gap = Number((unit * asDeclared.gap).toPrecision(3));
  return { cause: `its control points lie up to ${gap} apart`, place: pointAt(solid.points, asDeclared.point) };
}

/** Compares a solid's interfaces with those that its file declares, and looks for patches that overlap. */
export function conformityOf({ solid: given, claims, handedness, isFolded }: ConformityInput): Conformity {
  const { patchLabels, declared } = claims;
  const { solid: scaled, unit } = inOwnUnit(given);
  const solid = withClampedEnds(scaled);
  const tolerance = gapTolerance(solid.points);
  const near = (place: Vector): string => `near ${formatPoint(scale(place, unit))}`;
  const between = ({ first, second }: PatchInterface): string =>
    [first, second].map(({ patch, side }) => `patch ${patchLabels[patch]} (${sideName(side)})`).join(' and ');
  const subject = ([a, b]: number[], verb: string): string =>
    a === b ? `Patch ${patchLabels[a]} ${verb} itself` : `Patch ${patchLabels[a]} ${verb} patch ${patchLabels[b]}`;

  const found = new Set(solid.interfaces.map(joinKey));
  const open = (declared ?? []).flatMap((join) => {
    const opening = found.has(joinKey(join)) ? undefined : openingOf(solid, join, tolerance, unit);
    return opening
      ? `The interface between ${between(join)} does not close ${near(opening.place)}: ${opening.cause}.`
      : [];
  });

  // Two patches that share a side lie on opposite sides of it only if their handedness fits the orientation.
  const stacked = solid.interfaces
    .filter(
      ({ first, second, orientation }) => handedness[first.patch] * handedness[second.patch] * signOf(orientation) < 0,
    )
    .map(({ first, second }) => ({ patches: [first.patch, second.patch], place: middleOf(solid, first) }));
  const { selfCrossings, contact, overlaps } = findContacts(solid, tolerance, isFolded);
  const pairs = new Map([...stacked, ...overlaps].map((overlap) => [overlap.patches.toSorted().join(), overlap]));
  const overlapping = [...pairs.values()].map(
    ({ patches, place }) => `${subject(patches, 'overlaps')} ${near(place)}.`,
  );

  const warnings = [...shortened(open), ...shortened(overlapping)];
  const conforming = warnings.length === 0;
  if (contact && conforming)
    warnings.push(`${subject(contact.patches, 'touches or crosses')} ${near(contact.place)}, with no interface there.`);
  const listed = new Set(declared?.map(pairKey));
  const undeclared = declared && conforming ? solid.interfaces.filter((join) => !listed.has(pairKey(join))) : [];
  if (undeclared.length > 0)
    warnings.push(
      `The file leaves ${counted(undeclared.length, 'interface')} undeclared, such as that between ` +
        `${between(undeclared[0])}. A solver that reads it takes those sides for a crack.`,
    );
  if (solid.interfaces.length > given.interfaces.length)
    warnings.push(
      `${counted(solid.interfaces.length - given.interfaces.length, 'pair')} of sides meet but share no control points, ` +
        'as their knots are not repeated at the ends. Exports leave them unjoined.',
    );
  return { conforming, selfCrossings, warnings };
}
