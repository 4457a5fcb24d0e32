import type { SkinPoint } from './skin';
import { MARK_SIZE } from './target';
import { Tie, type Ties } from './ties';

/** A first search looks at about this many samples of the skin. */
const FIRST_SEEDS = 1000;
/** A foot further than this many times the RMS may be caught in a hollow, so all samples are searched. */
const SUSPECT = 3.5;
/** A foot that faces the opposite way counts as this much further, squared: it is on the far side of a thin part. */
const WRONG_SIDE = 16;
/** The least product of two normals that face the same way; it leaves out the other wall of a square crease. */
const FACING = 0.25;

/** Follows each mark's closest point on the skin, its foot, from round to round. */
export class Feet {
  private readonly best = { sheet: 0, u: 0, v: 0, cost: Infinity };
  /** The nearest sample, and the nearest that faces as the mark does. */
  private readonly nearest = [0, 0];

  constructor(
    private readonly ties: Ties,
    private readonly point: SkinPoint,
  ) {}

  /** Moves the skin point to a mark's foot. */
  find(mark: number, rms: number): void {
    const { places, sampleCount } = this.ties;
    const { best, point } = this;
    const at = Tie.Length * (sampleCount + mark);
    best.cost = Infinity;
    if (places[at + Tie.Sheet] >= 0) this.walkFrom(sampleCount + mark, mark);
    else this.walkFromSamples(mark, Math.ceil(sampleCount / FIRST_SEEDS));
    if (best.cost > (SUSPECT * rms) ** 2) this.walkFromSamples(mark, 1);
    if (point.sheet !== best.sheet || point.u !== best.u || point.v !== best.v)
      point.moveTo(best.sheet, best.u, best.v);
    places[at + Tie.Sheet] = best.sheet;
    places[at + Tie.U] = best.u;
    places[at + Tie.V] = best.v;
  }

  private walkFrom(tie: number, mark: number): void {
    const { places, marks } = this.ties;
    const { point, best } = this;
    const at = MARK_SIZE * mark;
    point.moveTo(
      places[Tie.Length * tie + Tie.Sheet],
      places[Tie.Length * tie + Tie.U],
      places[Tie.Length * tie + Tie.V],
    );
    const squared = point.approach(marks, at);
    const facing = point.frame[9] * marks[at + 3] + point.frame[10] * marks[at + 4] + point.frame[11] * marks[at + 5];
    const cost = squared * (1 + WRONG_SIDE * Math.max(0, -facing));
    if (cost >= best.cost) return;
    best.cost = cost;
    best.sheet = point.sheet;
    best.u = point.u;
    best.v = point.v;
  }

  private walkFromSamples(mark: number, stride: number): void {
    const { seeds, marks: m } = this.ties;
    const { nearest } = this;
    const from = MARK_SIZE * mark;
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
    this.walkFrom(nearest[0], mark);
    if (nearest[1] !== nearest[0]) this.walkFrom(nearest[1], mark);
  }
}
