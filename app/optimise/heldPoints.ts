import type { BoundaryPoint } from './boundary';
import { Anchor } from './kernels';
import { boostOf, CREASE_EMPHASIS, Match, PULL, type Matches } from './matches';

const CURVE_WEIGHT = 3;
const CORNER_WEIGHT = 10;

/** Writes the anchors that draw patch edges to their curves, and patch corners to the model's. */
export class HeldPoints {
  constructor(
    private readonly matches: Matches,
    private readonly point: BoundaryPoint,
  ) {}

  /** @param rms the distance that the last search found */
  match(index: number, rms: number): void {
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
    const [f, to] = [this.point.frame, anchor + Anchor.Target];
    const distance = Math.sqrt(
      (f[0] - anchors[to]) ** 2 + (f[1] - anchors[to + 1]) ** 2 + (f[2] - anchors[to + 2]) ** 2,
    );
    const boost = boostOf(emphasis * distance, rms);
    const weight = (curves[source].held[segment] * CURVE_WEIGHT * boost) / boundaryCount;
    // With the tangent for n, |r|² - (n · r)² is the squared distance to the line.
    anchors[anchor + Anchor.Point] = weight;
    anchors[anchor + Anchor.Plane] = -weight * Math.max(0, 1 - PULL.damping * rms);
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
}
