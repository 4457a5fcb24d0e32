import { perAxis, pointAt, type Triple, type Vector } from '../../vector';
import { axesAcross, forEachCell, indicesOf, type Crossing } from './scanlines';
import type { Push } from './simplifyBoxes';
import { FIRST_NET } from './tuning';
import type { Voxelisation } from './voxelise';

/** A facet stands for a crossing of its scanline that is within this many cells. */
const NEAR = 2;
/** A wall that a push lengthens or shortens takes up the change over this many times the distance. */
const GIVE = 3;

type Facet = [axis: number, facet: number];

/** Follows, through the pushes that simplify some voxels, the point of the surface that each facet stands for. */
export class FacetOrigins {
  readonly filled: Uint8Array;
  /** xyz of each first facet's point, in cells. */
  private readonly points: number[] = [];
  /** Per axis and facet, its entry of `points`. It means nothing where there is no facet now. */
  private readonly origins: Triple<Int32Array>;
  private readonly strides: Vector;
  private replayed = 0;

  constructor({ voxels: { filled, strides, counts }, rows }: Voxelisation) {
    this.filled = filled.slice();
    this.strides = strides;
    this.origins = perAxis((axis) => {
      const origins = new Int32Array(filled.length);
      for (let facet = strides[axis]; facet < filled.length; facet++) {
        const sign = filled[facet] - filled[facet - strides[axis]];
        if (sign === 0) continue;
        const place = indicesOf(facet, counts);
        const gapTo = ({ position }: Crossing): number => Math.abs(position - place[axis]);
        const [nearest] = (rows[axis].get(facet - place[axis] * strides[axis]) ?? [])
          .filter((crossing) => crossing.sign === sign && gapTo(crossing) < NEAR)
          .sort((a, b) => gapTo(a) - gapTo(b));
        const point = perAxis((along) => (along === axis ? (nearest?.position ?? place[axis]) : place[along] + 0.5));
        origins[facet] = this.points.push(...point) / 3 - 1;
      }
      return origins;
    });
  }

  isFacet(axis: number, facet: number): boolean {
    return this.filled[facet] !== this.filled[facet - this.strides[axis]];
  }

  originOf(axis: number, facet: number): Vector {
    return pointAt(this.points, this.origins[axis][facet]);
  }

  /** Catches up with a list of pushes that begins with those already made. */
  advance(pushes: readonly Push[]): void {
    for (; this.replayed < pushes.length; this.replayed++) this.replay(pushes[this.replayed]);
  }

  private replay({ axis, rectangles, distance }: Push): void {
    const { filled, strides, origins } = this;
    const facets = new Set<number>();
    for (const { low, high } of rectangles) forEachCell(low, high, strides, (facet) => facets.add(facet));
    const [layers, ahead] = [Math.abs(distance), Math.sign(distance) * strides[axis]];
    // From a facet to the first cell that it passes through.
    const entry = Math.min(0, ahead);
    for (const across of axesAcross(axis))
      for (const facet of facets)
        for (const outwards of [strides[across], -strides[across]]) {
          if (facets.has(facet + outwards)) continue;
          const first = facet + entry + Math.max(0, outwards);
          const isShortened = this.isFacet(across, first);
          const [start, step] = isShortened ? [first, ahead] : [first - ahead, -ahead];
          const wall = this.run(across, start, step, GIVE * layers);
          const length = wall.length + (isShortened ? -layers : layers);
          const moved = Array.from({ length: Math.max(0, length) }, (_, at): Facet => [
            across,
            start + layers * ahead + at * step,
          ]);
          // A wall that vanishes is shared out between the two charts that then meet.
          const share = length > 0 ? 0 : FIRST_NET.wrap * wall.length;
          const behind = this.run(axis, facet, -outwards, 2 * share);
          const before = behind.slice(0, behind.length >> 1).reverse();
          const beyond = length === 0 ? this.run(axis, facet + layers * ahead + outwards, outwards, share) : [];
          const path = [...before, ...wall, ...beyond].map(([own, at]) => origins[own][at]);
          for (let layer = 0; layer < layers; layer++) origins[across][first + layer * ahead] = origins[axis][facet];
          [...before, ...moved, ...beyond].forEach(([own, at], index, { length: count }) => {
            origins[own][at] = path[Math.floor(((index + 0.5) * path.length) / count)];
          });
        }
    for (const facet of facets) {
      for (let layer = 0; layer < layers; layer++) filled[facet + entry + layer * ahead] ^= 1;
      origins[axis][facet + layers * ahead] = origins[axis][facet];
    }
  }

  /** Up to `most` facets in a row. */
  private run(axis: number, first: number, step: number, most: number): Facet[] {
    const facets: Facet[] = [];
    for (let at = first; facets.length < most && this.isFacet(axis, at); at += step) facets.push([axis, at]);
    return facets;
  }
}
