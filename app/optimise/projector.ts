import type { BoundaryPoint } from './boundary';
import { Match, type Matches } from './matches';
import { TARGET_SAMPLE_SIZE } from './target';

/** A first search looks at about this many samples of the boundary. */
const FIRST_SEEDS = 1000;
/** A projection further than this many times the RMS may be caught in a hollow, so all samples are searched. */
const SUSPECT = 3.5;
/** A projection that faces the opposite way counts as this much further, squared: it is on the far side of a thin part. */
const WRONG_SIDE = 16;
/** The least product of two normals that face the same way; it leaves out the other wall of a square crease. */
const FACING = 0.25;

/** Follows each target sample's closest point on the boundary from round to round. */
export class Projector {
  private readonly best = { side: 0, u: 0, v: 0, cost: Infinity };
  /** The nearest sample, and the nearest that faces as the sample does. */
  private readonly nearest = [0, 0];

  constructor(
    private readonly matches: Matches,
    private readonly point: BoundaryPoint,
  ) {}

  /** Moves the boundary point to a target sample's projection. */
  find(sample: number, rms: number): void {
    const { places, boundaryCount } = this.matches;
    const { best, point } = this;
    const at = Match.Length * (boundaryCount + sample);
    best.cost = Infinity;
    if (places[at + Match.Side] >= 0) this.walkFrom(boundaryCount + sample, sample);
    else this.walkFromSamples(sample, Math.ceil(boundaryCount / FIRST_SEEDS));
    if (best.cost > (SUSPECT * rms) ** 2) this.walkFromSamples(sample, 1);
    if (point.side !== best.side || point.u !== best.u || point.v !== best.v) point.moveTo(best.side, best.u, best.v);
    places[at + Match.Side] = best.side;
    places[at + Match.U] = best.u;
    places[at + Match.V] = best.v;
  }

  private walkFrom(match: number, sample: number): void {
    const { places, targetSamples } = this.matches;
    const { point, best } = this;
    const at = TARGET_SAMPLE_SIZE * sample;
    point.moveTo(
      places[Match.Length * match + Match.Side],
      places[Match.Length * match + Match.U],
      places[Match.Length * match + Match.V],
    );
    const squared = point.approach(targetSamples, at);
    const facing =
      point.frame[9] * targetSamples[at + 3] +
      point.frame[10] * targetSamples[at + 4] +
      point.frame[11] * targetSamples[at + 5];
    const cost = squared * (1 + WRONG_SIDE * Math.max(0, -facing));
    if (cost >= best.cost) return;
    best.cost = cost;
    best.side = point.side;
    best.u = point.u;
    best.v = point.v;
  }

  private walkFromSamples(sample: number, stride: number): void {
    const { seeds, targetSamples: m } = this.matches;
    const { nearest } = this;
    const from = TARGET_SAMPLE_SIZE * sample;
    const x = m[from], y = m[from + 1], z = m[from + 2]; // prettier-ignore
    let least = Infinity;
    let leastFacing = Infinity;
    nearest.fill(0);
    for (let at = 0; at < seeds.length; at += 6 * stride) {
      const dx = seeds[at] - x, dy = seeds[at + 1] - y, dz = seeds[at + 2] - z; // prettier-ignore
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared >= leastFacing) continue;
      if (squared < least) {
        least = squared;
        nearest[0] = at / 6;
      }
      if (seeds[at + 3] * m[from + 3] + seeds[at + 4] * m[from + 4] + seeds[at + 5] * m[from + 5] > FACING) {
        leastFacing = squared;
        nearest[1] = at / 6;
      }
    }
    this.walkFrom(nearest[0], sample);
    if (nearest[1] !== nearest[0]) this.walkFrom(nearest[1], sample);
  }
}
