// Finds each match's closest points, and writes its anchor. app/optimise/matches.ts describes the arrays.
import { add, inner, mul, splat, sub, tripleAt, VECTOR } from '../lanes';
import { alongU, alongV, approach, areaVector, moveTo, place, side, u, v, writeBasis } from './boundaryPoint';
import { ORIENTED_POINT } from './build';
import {
  find,
  findFacing,
  foundNormal,
  foundNumber,
  foundOffset,
  foundSlot,
  squaredDistance,
  useTree,
} from './nearest';
import { POINT_PACKET, TRIANGLE_PACKET } from './packet';

const MATCH: usize = 28;
const SOURCE: usize = 12, HINT: usize = 16, DISTANCE: usize = 20, AREA: usize = 24; // prettier-ignore
const ANCHOR: usize = 80;
const TARGET: usize = 32, NORMAL: usize = 48, PLANE_WEIGHT: usize = 64, POINT_WEIGHT: usize = 68; // prettier-ignore
const TARGET_SAMPLE: usize = 28;
const INSET: usize = 24;

/** The surface that faces the right way is sought this many times the RMS beyond the nearest. */
const THIN: f32 = 5;
/** The boundary is under tension where it stands more than `TAUT_BEYOND` times the RMS outside the surface. */
const TENSION: f32 = 3;
const TAUT_BEYOND: f32 = 1.5;
/** A projection further than this many times the RMS may be caught in a hollow, so all samples are searched. */
const SUSPECT: f32 = 3.5;
/** A projection that faces the opposite way counts as this much further, squared: it is on the far side of a thin part. */
const WRONG_SIDE: f32 = 16;
/** The least product of two normals that face the same way; it leaves out the other wall of a square crease. */
const FACING: f32 = 0.25;

let places: usize = 0, anchors: usize = 0, insets: usize = 0, insetsEnd: usize = 0, boundaryCount: usize = 0; // prettier-ignore
/** The distance that the last search found, and the constants of `PULL`. */
let rms: f32 = 0, far: f32 = 0, mostBoost: f32 = 0, damping: f32 = 0; // prettier-ignore

export function useMatches(
  ofPlaces: usize,
  ofAnchors: usize,
  ofInsets: usize,
  endOfInsets: usize,
  count: usize,
  lastRms: f32,
  pullFar: f32,
  pullMostBoost: f32,
  pullDamping: f32,
): void {
  places = ofPlaces;
  anchors = ofAnchors;
  insets = ofInsets;
  insetsEnd = endOfInsets;
  boundaryCount = count;
  rms = lastRms;
  far = pullFar;
  mostBoost = pullMostBoost;
  damping = pullDamping;
}

function boostOf(distance: f32): f32 {
  const ratio = distance / (far * rms);
  return min(mostBoost, 1 + ratio * ratio);
}

function unit(vector: v128): v128 {
  const squared = inner(vector, vector);
  return squared > 0 ? mul(vector, splat(1 / sqrt(squared))) : vector;
}

function moveToMatch(match: usize): void {
  const at = places + MATCH * match;
  moveTo(load<f32>(at) as u32, load<f32>(at, 4), load<f32>(at, 8));
}

/** @param offset from the surface's point to the boundary's */
function writeAnchor(match: usize, offset: v128, normal: v128, area: f32, weight: f32, emphasis: f32): void {
  const anchor = anchors + ANCHOR * match, distance = sqrt(inner(offset, offset)); // prettier-ignore
  store<f32>(places + MATCH * match, emphasis * distance, DISTANCE);
  store<f32>(places + MATCH * match, area, AREA);
  let share: f32 = 0, depth: f32 = 0; // prettier-ignore
  for (let inset = insets; inset < insetsEnd && load<f32>(inset, 12) > 0; inset += INSET) {
    if (emphasis != 1 && load<f32>(inset, 20) > 0) continue;
    const way = sub(place, tripleAt(inset)), radius = load<f32>(inset, 12); // prettier-ignore
    const nearness: f32 = 1 - inner(way, way) / (radius * radius);
    share = max(share, min<f32>(1, 2 * nearness));
    depth = max(depth, load<f32>(inset, 16) * nearness);
  }
  writeBasis(anchor, -1);
  v128.store(anchor, sub(place, add(mul(offset, splat(1 - share)), mul(normal, splat(depth)))), TARGET);
  // The gap's own direction is the gradient of the distance, also beside a crease; a tiny gap has none to trust.
  v128.store(anchor, share == 0 && distance > rms / 2 + 1e-6 ? mul(offset, splat(1 / distance)) : normal, NORMAL);
  const boosted = weight * boostOf(emphasis * distance);
  store<f32>(anchor, boosted, PLANE_WEIGHT);
  store<f32>(anchor, boosted * damping * max(distance, rms), POINT_WEIGHT);
}

/**
 * Closest points pull a web across a gap sideways, to the walls, so it would stay. But the integral of d² over the
 * boundary also falls when far boundary shrinks: that is a surface tension, and it draws a web back into the gap.
 */
function writeTension(anchor: usize, strength: f32): void {
  // |Su| |Sv| <= (ratio |Su|² + |Sv|² / ratio) / 2, with equality now.
  const ratio = sqrt(inner(alongV, alongV) / inner(alongU, alongU));
  for (let axis = 0; axis < 2; axis++, anchor += ANCHOR) {
    store<f32>(anchor, strength > 0 ? (TENSION / 2) * strength * (axis ? 1 / ratio : ratio) : 0, POINT_WEIGHT);
    if (strength > 0) writeBasis(anchor, axis);
  }
}

/** Matches samples of the boundary to a tree of triangles, and leaves each one's place and normal in `seeds`. */
export function matchBoundary(
  from: usize,
  to: usize,
  packets: usize,
  nodes: usize,
  nodeCount: usize,
  totalArea: f32,
  tensions: usize,
  seeds: usize,
): void {
  useTree(packets, TRIANGLE_PACKET, nodes, nodeCount);
  for (let match = from, hint: usize = 0; match < to; match++, hint = foundSlot) {
    const at = places + MATCH * match;
    moveToMatch(match);
    const across = areaVector(), normal = unit(across); // prettier-ignore
    v128.store(seeds + ORIENTED_POINT * match, place);
    v128.store(seeds + ORIENTED_POINT * match, normal, VECTOR);
    find(place, load<u32>(at, HINT) || hint);
    const outside = inner(foundOffset, foundNormal());
    // This may be the far side of a thin part. But where nothing near faces the right way, it is a wrinkle.
    if (inner(foundNormal(), normal) < 0) findFacing(place, normal, 0, sqrt(squaredDistance) + THIN * rms, foundSlot);
    store<u32>(at, foundSlot as u32, HINT);
    const weight = load<f32>(at, SOURCE) / totalArea, area = weight * inner(across, normal); // prettier-ignore
    // Half the weight is per sample: small cells lie on the fine detail.
    writeAnchor(match, foundOffset, normal, area, (area + 1 / (boundaryCount as f32)) / 2, 1);
    const excess = max<f32>(0, outside - TAUT_BEYOND * rms);
    writeTension(tensions + 2 * ANCHOR * match, excess * excess * boostOf(outside) * weight);
  }
}

/** Walks towards a sample of the surface, and keeps the place in `at` if it costs less than `least`. Returns the lesser. */
function walkFrom(match: usize, sample: usize, at: usize, least: f32): f32 {
  moveToMatch(match);
  const squared = approach(tripleAt(sample));
  const cost = squared * (1 + WRONG_SIDE * max<f32>(0, -inner(unit(areaVector()), tripleAt(sample + 12))));
  if (!(cost < least) && least < Infinity) return least;
  store<f32>(at, side as f32);
  store<f32>(at, u, 4);
  store<f32>(at, v, 8);
  return cost;
}

/**
 * Follows the closest point on the boundary of each sample of the surface, from round to round.
 * @param firstOnCrease the samples from this one on have `emphasis`
 */
export function matchTarget(
  from: usize,
  to: usize,
  packets: usize,
  nodes: usize,
  nodeCount: usize,
  samples: usize,
  firstOnCrease: usize,
  emphasis: f32,
): void {
  useTree(packets, POINT_PACKET, nodes, nodeCount);
  for (let number = from, hint: usize = 0; number < to; number++) {
    const match = boundaryCount + number, at = places + MATCH * match, sample = samples + TARGET_SAMPLE * number; // prettier-ignore
    const point = tripleAt(sample), normal = tripleAt(sample + 12), area = load<f32>(sample, 24); // prettier-ignore
    let cost: f32 = load<f32>(at) < 0 ? Infinity : walkFrom(match, sample, at, Infinity);
    if (cost > SUSPECT * SUSPECT * rms * rms) {
      find(point, hint);
      cost = walkFrom(foundNumber(), sample, at, cost);
      hint = foundSlot;
      if (!(inner(foundNormal(), normal) > FACING) && findFacing(point, normal, FACING, Infinity, hint))
        walkFrom(foundNumber(), sample, at, cost);
      moveToMatch(match);
    }
    const weight = area > 0 ? area : (0.25 as f32) / (boundaryCount as f32);
    writeAnchor(match, sub(place, point), unit(areaVector()), area, weight, number < firstOnCrease ? 1 : emphasis);
  }
}

/** Moves the anchors that have a weight to the front, and returns their number. */
export function packAnchors(first: usize, end: usize): usize {
  let to = first;
  for (let from = first; from < end; from += ANCHOR) {
    if (load<f32>(from, POINT_WEIGHT) == 0) continue;
    for (let at: usize = 0; at < ANCHOR; at += VECTOR) v128.store(to + at, v128.load(from + at));
    to += ANCHOR;
  }
  return (to - first) / ANCHOR;
}
