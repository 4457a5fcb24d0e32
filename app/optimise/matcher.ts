import { ClosestPoint } from '../mesh/closestPoint';
import { perAxis } from '../vector';
import type { BoundaryPoint } from './boundary';
import { Anchor } from './kernels';
import { CREASE_EMPHASIS, insetAt, Match, type Matches } from './matches';
import { Projector } from './projector';
import { SEED_SIZE } from './seedTree';
import { TARGET_SAMPLE_SIZE } from './target';

/** A match this many times longer than the RMS pulls twice as hard, which holds the largest distance down. */
const FAR = 4;
const MOST_BOOST = 12;
/** Sliding by d over a curvature k leaves the tangent plane by k d² / 2, so it is damped in proportion to the error. */
const DAMPING = 1.5;
const CURVE_WEIGHT = 3;
/** The surface that faces the right way is sought this many times the RMS beyond the nearest. */
const THIN = 5;
/** The boundary is under tension where it stands more than `TAUT_BEYOND` times the RMS outside the surface. */
const TENSION = 4;
const TAUT_BEYOND = 1.5;
const CORNER_WEIGHT = 10;

export const boostOf = (distance: number, rms: number): number =>
  Math.min(MOST_BOOST, 1 + (distance / (FAR * rms)) ** 2);

/** Finds each match's closest points, and writes its anchor. `rms` is the distance that the last search found. */
export class Matcher {
  private readonly closest: ClosestPoint;
  private readonly projector: Projector;

  constructor(
    private readonly matches: Matches,
    private readonly point: BoundaryPoint,
  ) {
    this.closest = new ClosestPoint(matches.target.tree);
    this.projector = new Projector(matches, point);
  }

  matchBoundarySample(match: number, rms: number): void {
    const { places, seeds, boundaryCount, target } = this.matches;
    const { point, closest } = this;
    const f = point.frame;
    const at = Match.Length * match;
    point.moveTo(places[at + Match.Side], places[at + Match.U], places[at + Match.V]);
    for (let axis = 0; axis < 3; axis++) {
      seeds[SEED_SIZE * match + axis] = f[axis];
      seeds[SEED_SIZE * match + 3 + axis] = f[9 + axis];
    }
    const hint = places[at + Match.Hint];
    const nearest = 3 * closest.find(f[0], f[1], f[2], hint);
    const { normals } = target.tree;
    const outside =
      (f[0] - closest.x) * normals[nearest] +
      (f[1] - closest.y) * normals[nearest + 1] +
      (f[2] - closest.z) * normals[nearest + 2];
    if (normals[nearest] * f[9] + normals[nearest + 1] * f[10] + normals[nearest + 2] * f[11] < 0) {
      // This may be the far side of a thin part. But where nothing near faces the right way, it is a wrinkle.
      const reach = Math.sqrt(closest.distanceSquared) + THIN * rms;
      closest.findFacing(f[0], f[1], f[2], f[9], f[10], f[11], hint);
      if (!(closest.distanceSquared < reach * reach)) closest.find(f[0], f[1], f[2], nearest / 3);
    }
    places[at + Match.Hint] = closest.triangle;
    const area = (point.area * places[at + Match.Source]) / target.runningAreas[target.runningAreas.length - 1];
    // Half the weight is per sample: small cells lie on the fine detail.
    this.anchorTo(match, closest.x, closest.y, closest.z, area, (area + 1 / boundaryCount) / 2, rms);
    this.tighten(match, Math.max(0, outside - TAUT_BEYOND * rms) ** 2 * boostOf(outside, rms) * area);
  }

  /**
   * Closest points pull a web across a gap sideways, to the walls, so it would stay. But the integral of d² over the
   * boundary also falls when far boundary shrinks: that is a surface tension, and it draws a web back into the gap.
   */
  private tighten(sample: number, strength: number): void {
    const { point } = this;
    const f = point.frame;
    // |Su| |Sv| <= (ratio |Su|² + |Sv|² / ratio) / 2, with equality now.
    const ratio = Math.sqrt((f[6] ** 2 + f[7] ** 2 + f[8] ** 2) / (f[3] ** 2 + f[4] ** 2 + f[5] ** 2));
    for (let axis = 0, at = 2 * Anchor.Length * sample; axis < 2; axis++, at += Anchor.Length) {
      this.matches.tensions[at + Anchor.Point] =
        strength && (TENSION * strength * (axis ? 1 / ratio : ratio)) / (2 * point.area);
      if (strength) point.writeAnchor(this.matches.tensions, at, axis);
    }
  }

  matchTargetSample(sample: number, rms: number): void {
    const { targetSamples, boundaryCount, targetCount, creaseCount } = this.matches;
    const from = TARGET_SAMPLE_SIZE * sample;
    this.projector.find(sample, rms);
    const weight = targetSamples[from + 6] || 0.25 / boundaryCount;
    this.anchorTo(
      boundaryCount + sample,
      targetSamples[from],
      targetSamples[from + 1],
      targetSamples[from + 2],
      targetSamples[from + 6],
      weight,
      rms,
      sample < targetCount - creaseCount ? 1 : CREASE_EMPHASIS,
    );
  }

  matchHeld(index: number, rms: number): void {
    const { places, anchors, boundaryCount, targetCount, target } = this.matches;
    const { curves, corners, creases } = target.constraints;
    const emphasis = creases ? CREASE_EMPHASIS : 0;
    const match = boundaryCount + targetCount + index;
    const [at, anchor] = [Match.Length * match, Anchor.Length * match];
    this.point.moveTo(places[at + Match.Side], places[at + Match.U], places[at + Match.V]);
    this.point.writeAnchor(anchors, anchor);
    const source = places[at + Match.Source];
    if (source >= curves.length) {
      anchors.set(corners[source - curves.length].position, anchor + Anchor.Target);
      anchors[anchor + Anchor.Point] = CORNER_WEIGHT / boundaryCount;
      return;
    }
    const segment = this.projectOnPath(curves[source].path, anchor);
    const f = this.point.frame;
    const distance = Math.hypot(...perAxis((axis) => f[axis] - anchors[anchor + Anchor.Target + axis]));
    const boost = boostOf(emphasis * distance, rms);
    const weight = (curves[source].held[segment] * CURVE_WEIGHT * boost) / boundaryCount;
    // With the tangent for n, |r|² - (n · r)² is the squared distance to the line.
    anchors[anchor + Anchor.Point] = weight;
    anchors[anchor + Anchor.Plane] = -weight * Math.max(0, 1 - DAMPING * rms);
  }

  /** Writes the closest point of a polyline and its tangent there to an anchor, and returns the segment. */
  private projectOnPath(path: Float64Array, anchor: number): number {
    const { anchors } = this.matches;
    const f = this.point.frame;
    let [least, segment] = [Infinity, 0];
    for (let at = 0; at + 3 < path.length; at += 3) {
      const ex = path[at + 3] - path[at], ey = path[at + 4] - path[at + 1], ez = path[at + 5] - path[at + 2]; // prettier-ignore
      const dx = f[0] - path[at], dy = f[1] - path[at + 1], dz = f[2] - path[at + 2]; // prettier-ignore
      const squaredLength = ex * ex + ey * ey + ez * ez;
      const t = Math.min(1, Math.max(0, (dx * ex + dy * ey + dz * ez) / squaredLength));
      const squared = (dx - t * ex) ** 2 + (dy - t * ey) ** 2 + (dz - t * ez) ** 2;
      if (!(squared < least)) continue;
      least = squared;
      segment = at / 3;
      for (let axis = 0; axis < 3; axis++) {
        const along = path[at + 3 + axis] - path[at + axis];
        anchors[anchor + Anchor.Target + axis] = path[at + axis] + t * along;
        anchors[anchor + Anchor.Normal + axis] = along / Math.sqrt(squaredLength);
      }
    }
    return segment;
  }

  private anchorTo(
    match: number,
    x: number,
    y: number,
    z: number,
    area: number,
    weight: number,
    rms: number,
    emphasis = 1,
  ): void {
    const { places, anchors } = this.matches;
    const f = this.point.frame;
    const anchor = Anchor.Length * match;
    const distance = Math.sqrt((f[0] - x) ** 2 + (f[1] - y) ** 2 + (f[2] - z) ** 2);
    places[Match.Length * match + Match.Distance] = emphasis * distance;
    places[Match.Length * match + Match.Area] = area;
    this.point.writeAnchor(anchors, anchor);
    anchors[anchor + Anchor.Target] = x;
    anchors[anchor + Anchor.Target + 1] = y;
    anchors[anchor + Anchor.Target + 2] = z;
    // The gap's own direction is the gradient of the distance, also beside a crease; a tiny gap has none to trust.
    for (let axis = 0; axis < 3; axis++)
      anchors[anchor + Anchor.Normal + axis] =
        distance > rms / 2 + 1e-6 ? (f[axis] - anchors[anchor + Anchor.Target + axis]) / distance : f[9 + axis];
    const inset = insetAt(this.matches, f);
    for (let axis = 0, at = anchor + Anchor.Target; inset && axis < 3; axis++, at++) {
      anchors[at] += inset.share * (f[axis] - anchors[at]) - inset.depth * f[9 + axis];
      anchors[anchor + Anchor.Normal + axis] = f[9 + axis];
    }
    const boosted = weight * boostOf(emphasis * distance, rms);
    anchors[anchor + Anchor.Plane] = boosted;
    anchors[anchor + Anchor.Point] = boosted * DAMPING * Math.max(distance, rms);
  }
}
