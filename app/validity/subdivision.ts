import { halve, halveOctic } from './halve';

export type Verdict = 'proved' | 'disproved' | 'undecided';

/** Numbers for all the pieces that await a split; 1,400 pieces of a tricubic cell. */
const ARENA = 1 << 20;
const MAX_PIECES = 2048;
/** With this, at most 120 splits lie behind any coefficient, which the rounding bound counts on. */
const NARROWEST = 2 ** -40;

/** Decides the sign of a trivariate polynomial on the unit cube by halving its Bernstein form, worst piece first. */
export class Subdivision {
  /** After a verdict other than proved: the lowest corner of any piece that was seen, and the value there. */
  readonly lowestCorner = new Float64Array(3);
  lowestValue = Infinity;
  /** Counts every split that this has ever made. */
  splitCount = 0;

  private readonly arena = new Float64Array(ARENA);
  private readonly least = new Float64Array(MAX_PIECES);
  private readonly leastAt = new Int32Array(MAX_PIECES);
  /** Per piece and axis. */
  private readonly starts = new Float64Array(3 * MAX_PIECES);
  private readonly widths = new Float64Array(3 * MAX_PIECES);
  private readonly counts = new Int32Array(3);
  private readonly strides = new Int32Array(3);
  private size = 0;

  /** Takes a polynomial's p x q x r Bernstein coefficients, u fastest. */
  load(coefficients: Float64Array, p: number, q: number, r: number): void {
    const { arena, counts, strides } = this;
    counts[0] = p;
    counts[1] = q;
    counts[2] = r;
    strides[0] = 1;
    strides[1] = p;
    strides[2] = p * q;
    this.size = p * q * r;
    arena.set(coefficients.subarray(0, this.size));
  }

  /**
   * Proved when the polynomial exceeds `high` everywhere, and disproved when it is below `low` at some point.
   * Between the two lies the rounding error, where nothing is certain.
   */
  decide(low: number, high: number, splitLimit: number): Verdict {
    const { least, size } = this;
    const capacity = Math.min(MAX_PIECES, Math.floor(ARENA / size));
    this.starts.fill(0, 0, 3);
    this.widths.fill(1, 0, 3);
    this.lowestValue = Infinity;
    this.survey(0);
    let provable = true;
    for (let pieces = 1, splits = 0; ; splits++) {
      if (this.lowestValue < low) return 'disproved';
      if (this.lowestValue <= high) provable = false;
      // Once no proof is possible, only a piece that may hold a disproof is worth a split.
      for (let piece = pieces - 1; piece >= 0; piece--)
        if (provable ? least[piece] > high : least[piece] >= low) this.move(--pieces, piece);
      if (pieces === 0) return provable ? 'proved' : 'undecided';
      if (splits >= splitLimit || pieces === capacity) return 'undecided';
      let worst = 0;
      for (let piece = 1; piece < pieces; piece++) if (least[piece] < least[worst]) worst = piece;
      const axis = this.mostCurvedAxis(worst);
      if (this.widths[3 * worst + axis] <= NARROWEST) return 'undecided';
      this.splitCount++;
      this.split(worst, pieces, axis);
      this.survey(worst);
      this.survey(pieces++);
    }
  }

  /** After a `decide` that made no split: narrows `lowestCorner` down to the polynomial's minimum, in so many splits. */
  seekLowest(splits: number): void {
    const { least } = this;
    for (let pieces = 1; pieces <= splits; pieces++) {
      let worst = 0;
      for (let piece = 1; piece < pieces; piece++) if (least[piece] < least[worst]) worst = piece;
      if (least[worst] >= this.lowestValue) return;
      this.split(worst, pieces, this.mostCurvedAxis(worst));
      this.survey(worst);
      this.survey(pieces);
    }
  }

  private survey(piece: number): void {
    const { arena, size, counts, strides } = this;
    const base = piece * size;
    let leastAt = base;
    let least = arena[base];
    for (let at = base + 1; at < base + size; at++) if (arena[at] < least) least = arena[(leastAt = at)];
    this.least[piece] = least;
    this.leastAt[piece] = leastAt - base;
    // A corner coefficient is a value of the polynomial.
    for (let corner = 0; corner < 8; corner++) {
      let at = base;
      for (let axis = 0; axis < 3; axis++) at += ((corner >> axis) & 1) * (counts[axis] - 1) * strides[axis];
      if (arena[at] >= this.lowestValue) continue;
      this.lowestValue = arena[at];
      for (let axis = 0; axis < 3; axis++)
        this.lowestCorner[axis] =
          this.starts[3 * piece + axis] + ((corner >> axis) & 1) * this.widths[3 * piece + axis];
    }
  }

  private move(from: number, to: number): void {
    if (from === to) return;
    this.arena.copyWithin(to * this.size, from * this.size, (from + 1) * this.size);
    this.starts.copyWithin(3 * to, 3 * from, 3 * from + 3);
    this.widths.copyWithin(3 * to, 3 * from, 3 * from + 3);
    this.least[to] = this.least[from];
    this.leastAt[to] = this.leastAt[from];
  }

  /** Second differences through the least coefficient tell along which axis it lies farthest from the polynomial. */
  private mostCurvedAxis(piece: number): number {
    const { arena, counts, strides } = this;
    const leastAt = this.leastAt[piece];
    let chosen = 0;
    let most = -1;
    for (let axis = 0; axis < 3; axis++) {
      const stride = strides[axis];
      const first = piece * this.size + leastAt - (Math.floor(leastAt / stride) % counts[axis]) * stride;
      let curvature = 0;
      for (let i = 1, at = first + stride; i < counts[axis] - 1; i++, at += stride)
        curvature += Math.abs(arena[at - stride] - 2 * arena[at] + arena[at + stride]);
      const wider = this.widths[3 * piece + axis] > this.widths[3 * piece + chosen];
      if (curvature > most || (curvature === most && wider)) {
        chosen = axis;
        most = curvature;
      }
    }
    return chosen;
  }

  /** The lower half stays in `piece` and the upper goes to `other`. */
  private split(piece: number, other: number, axis: number): void {
    const { arena, size, starts, widths } = this;
    const count = this.counts[axis];
    const stride = this.strides[axis];
    const shift = (other - piece) * size;
    for (let block = piece * size; block < (piece + 1) * size; block += count * stride)
      for (let first = block; first < block + stride; first++)
        if (count === 9) halveOctic(arena, first, stride, shift);
        else halve(arena, first, stride, shift, count);
    widths[3 * piece + axis] /= 2;
    starts.copyWithin(3 * other, 3 * piece, 3 * piece + 3);
    widths.copyWithin(3 * other, 3 * piece, 3 * piece + 3);
    starts[3 * other + axis] += widths[3 * piece + axis];
  }
}

let shared: Subdivision | undefined;

/** One serves all of a thread's certifiers, since each call runs to its end. */
export const threadSubdivision = (): Subdivision => (shared ??= new Subdivision());
