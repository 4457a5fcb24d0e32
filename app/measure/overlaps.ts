import { DisjointSets } from '../mesh/disjointSets';
import { patchEvaluator } from '../spline/evaluate';
import { domainOf, grevilleOf } from '../spline/knots';
import { countsOf, knotsOf, stridesOf, type Solid } from '../spline/solid';
import {
  add,
  boundingBox,
  cross,
  dot,
  length,
  normalize,
  perAxis,
  pointAt,
  scale,
  subtract,
  type Vector,
} from '../vector';
import { MOST_CROSSINGS } from './distance';
import { distantCrossings } from './distantCrossings';
import { cornersOnPatches, FINE, tessellateBoundary, type Fineness, type QuadOnPatch } from './skin';

/** Chords may cross where the surface does not, so what this finds is looked for again at the finer steps. */
const COARSE: Fineness = { side: 12, span: 1 };
/** Spread evenly over the crossings that were found. */
const MOST_TRIED = 500;
const NEWTON_STEPS = 20;
/** A point is in a patch when it lies deeper than this many times the gap that an interface may have. */
const LEAST_DEPTH = 4;
/** How far into both patches a crossing is followed, in those gaps. */
const STEPS_INWARDS = [16, 256, 4096];

export interface Meeting {
  /** Two numbers, which may be the same. */
  patches: number[];
  place: Vector;
}

export interface Contacts {
  /** Triangles of the tessellated boundary that touch or pass through another. */
  selfCrossings: number;
  /** One place where they do. */
  contact?: Meeting;
  /** Points of one patch that lie well inside another. Sides that only touch give none. */
  overlaps: Meeting[];
}

/** Whether Newton's method, from the parameters `start`, finds a point well inside a patch. */
function holds(solid: Solid, patch: number, point: Vector, start: Vector, tolerance: number): boolean {
  const [evaluate, domain] = [patchEvaluator(solid, patch), knotsOf(solid, patch).map(domainOf)];
  let at = start;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const frame = evaluate(...at);
    const miss = subtract(point, pointAt(frame, 0));
    const normals = perAxis((axis) =>
      cross(pointAt(frame, 1 + ((axis + 1) % 3)), pointAt(frame, 1 + ((axis + 2) % 3))),
    );
    const determinant = dot(normals[0], pointAt(frame, 1));
    if (!determinant) return false;
    if (length(miss) <= tolerance / 16)
      return domain.every(([low, high], axis) => {
        const depth = (Math.min(at[axis] - low, high - at[axis]) * Math.abs(determinant)) / length(normals[axis]);
        return depth > LEAST_DEPTH * tolerance;
      });
    const before = at;
    at = perAxis((axis) => {
      const [low, high] = domain[axis];
      return Math.max(low, Math.min(high, before[axis] + dot(normals[axis], miss) / determinant));
    });
    if (at.every((value, axis) => value === before[axis])) return false;
  }
  return false;
}

/** The parameters that the control point nearest to a point stands for. */
function nearestParameters(solid: Solid, patch: number, point: Vector): Vector {
  const distances = Array.from(solid.patches[patch].pointIds, (id) =>
    length(subtract(pointAt(solid.points, id), point)),
  );
  const nearest = distances.reduce((best, distance, at) => (distance < distances[best] ? at : best), 0);
  const counts = countsOf(solid, patch);
  return perAxis(
    (axis) => grevilleOf(knotsOf(solid, patch)[axis])[Math.floor(nearest / stridesOf(counts)[axis]) % counts[axis]],
  );
}

/** A body wholly inside another has no crossing, so the middle of each patch is sought in the bodies not joined to it. */
function enclosedPatches(solid: Solid, tolerance: number): Meeting[] {
  const bodies = new DisjointSets(solid.patches.length);
  for (const { first, second } of solid.interfaces) bodies.join(first.patch, second.patch);
  if (solid.patches.every((_, patch) => bodies.find(patch) === 0)) return [];
  const boxes = solid.patches.map(({ pointIds }) =>
    boundingBox(
      new Float64Array(3 * pointIds.length).map((_, at) => solid.points[3 * pointIds[Math.floor(at / 3)] + (at % 3)]),
    ),
  );
  return solid.patches.flatMap((_, patch) => {
    const domain = knotsOf(solid, patch).map(domainOf);
    // Off the very middle, which is where the seams of a regular neighbour lie.
    const inner = perAxis((axis) => 0.53 * domain[axis][0] + 0.47 * domain[axis][1]);
    const place = pointAt(patchEvaluator(solid, patch)(...inner), 0);
    const other = boxes.findIndex(
      ({ low, high }, other) =>
        place.every((value, axis) => value > low[axis] && value < high[axis]) &&
        bodies.find(other) !== bodies.find(patch) &&
        holds(solid, other, place, nearestParameters(solid, other, place), tolerance),
    );
    return other < 0 ? [] : { patches: [patch, other], place };
  });
}

/** A point that lies in both patches, near where two quadrilaterals of the boundary meet. */
function commonPoint(solid: Solid, quads: QuadOnPatch[], crossing: Vector, tolerance: number): Vector | undefined {
  const isIn = ({ patch, corners }: QuadOnPatch, point: Vector): boolean =>
    holds(solid, patch, point, corners[0], tolerance);
  const evaluators = quads.map(({ patch }) => patchEvaluator(solid, patch));
  for (const at of [0, 1]) {
    const corner = quads[at].corners
      .map((corner) => pointAt(evaluators[at](...corner), 0))
      .find((point) => isIn(quads[1 - at], point));
    if (corner) return corner;
  }
  if (quads[0].patch === quads[1].patch) return undefined;
  // A thin patch may pass through another between the corners.
  const [a, b] = quads.map(({ side, corners }, at) =>
    scale(normalize(pointAt(evaluators[at](...corners[0]), 1 + (side >> 1))), side & 1 ? -tolerance : tolerance),
  );
  return STEPS_INWARDS.map((step) => add(crossing, scale(add(a, b), step))).find((point) =>
    quads.every((quad) => isIn(quad, point)),
  );
}

/**
 * Where a solid meets itself other than in its interfaces. It is sampled. The knots must have Bézier ends.
 * @param tolerance the largest gap that counts as rounding
 * @param isFolded the patches that are known to overlap themselves, which is not told again
 */
export function findContacts(solid: Solid, tolerance: number, isFolded: readonly boolean[]): Contacts {
  const overlaps = enclosedPatches(solid, tolerance);
  if (distantCrossings(tessellateBoundary(solid, COARSE), 1).pairs.length === 0) return { selfCrossings: 0, overlaps };
  const { pairs, positions } = distantCrossings(tessellateBoundary(solid), MOST_CROSSINGS);
  const cornersOf = cornersOnPatches(solid, FINE);
  const settled = new Set<string>();
  let contact: Meeting | undefined;
  for (let pair = 0; 2 * pair < pairs.length; pair += Math.ceil(pairs.length / 2 / MOST_TRIED)) {
    const quads = [0, 1].map((at) => cornersOf(pairs[2 * pair + at])).sort((a, b) => a.patch - b.patch);
    const patches = quads.map(({ patch }) => patch);
    if (settled.has(patches.join()) || (patches[0] === patches[1] && isFolded[patches[0]])) continue;
    contact ??= { patches, place: pointAt(positions, pair) };
    const place = commonPoint(solid, quads, pointAt(positions, pair), tolerance);
    if (!place) continue;
    overlaps.push({ patches, place });
    settled.add(patches.join());
  }
  return { selfCrossings: new Set(pairs).size, contact, overlaps };
}
