import { perAxis, pointAt, type Triple, type Vector } from '../../vector';
import type { Push } from './charts';
import { cellAt, axesAcross, forEachCell, indicesOf, type Crossing } from './scanlines';
import type { Voxelisation } from './voxelise';

/** A facet stands for a crossing of its scanline that is within this many cells. */
const NEAR = 2;
/** A wall that a push lengthens or shortens takes up the change over this many times the distance. */
const GIVE = 3;

/** A facet faces as the surface does if the cosine between them is above this. */
const SQUARE = 0.8;

function nearestCrossing(row: readonly Crossing[] = [], sign: number, position: number): Crossing | undefined {
  let nearest: Crossing | undefined;
  for (let at = 0, least = NEAR; at < row.length; at++) {
    const gap = Math.abs(row[at].position - position);
    if (row[at].sign !== sign || !(gap < least)) continue;
    least = gap;
    nearest = row[at];
  }
  return nearest;
}

/** Follows, through the pushes that simplify some voxels, the point of the surface that each facet stands for. */
export class FacetOrigins {
  readonly filled: Uint8Array;
  /** xyz of each first facet's point, in cells. */
  private readonly points: number[] = [];
  /** Per first facet, the face that it lies on, or -1; and whether the surface faces its way there. */
  private readonly faces: number[] = [];
  private readonly areSquare: boolean[] = [];
  /** Per axis and facet, its entry of `points`. It means nothing where there is no facet now. */
  private readonly origins: Triple<Int32Array>;
  private readonly strides: Vector;
  private replayed = 0;

  constructor({ voxels: { filled, strides, counts }, rows }: Voxelisation, faceOfTriangle: Int32Array) {
    this.filled = filled.slice();
    this.strides = strides;
    this.origins = perAxis((axis) => {
      const origins = new Int32Array(filled.length);
      for (let facet = strides[axis]; facet < filled.length; facet++) {
        const sign = filled[facet] - filled[facet - strides[axis]];
        if (sign === 0) continue;
        const place = indicesOf(facet, counts);
        const nearest = nearestCrossing(rows[axis].get(facet - place[axis] * strides[axis]), sign, place[axis]);
        this.faces.push(nearest ? faceOfTriangle[nearest.triangle] : -1);
        this.areSquare.push(!!nearest && Math.abs(nearest.normal[axis]) > SQUARE);
        origins[facet] = this.points.push(place[0] + 0.5, place[1] + 0.5, place[2] + 0.5) / 3 - 1;
        this.points[3 * origins[facet] + axis] = nearest?.position ?? place[axis];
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

  /** The face of the model that the facet at a place stands for, or -1. @param place in cells, inside the facet */
  faceAt(axis: number, place: Vector): number {
    return this.faces[this.originAt(axis, place)];
  }

  /** Whether that facet stands for a real wall, and not for a stair on a slope. */
  isWallAt(axis: number, place: Vector): boolean {
    return this.areSquare[this.originAt(axis, place)];
  }

  private originAt(axis: number, place: Vector): number {
    return this.origins[axis][cellAt(place, this.strides)];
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
        for (const end of [0, 1])
          if (!facets.has(facet + (2 * end - 1) * strides[across]))
            this.stretchWall(across, facet + entry + end * strides[across], ahead, layers, origins[axis][facet]);
    for (const facet of facets) {
      for (let layer = 0; layer < layers; layer++) filled[facet + entry + layer * ahead] ^= 1;
      origins[axis][facet + layers * ahead] = origins[axis][facet];
    }
  }

  /**
   * Spreads the origins of one strip of the wall at a pushed chart's rim over the strip's new length.
   * @param first the facet beside the first cell that the chart passes through
   * @param rim the origin for facets that no wall supplies
   */
  private stretchWall(axis: number, first: number, ahead: number, layers: number, rim: number): void {
    const origins = this.origins[axis];
    const isShortened = this.isFacet(axis, first);
    const [start, step] = isShortened ? [first, ahead] : [first - ahead, -ahead];
    const strip: number[] = [];
    for (let at = start; strip.length < GIVE * layers && this.isFacet(axis, at); at += step) strip.push(origins[at]);
    for (let layer = 0; layer < layers; layer++) origins[first + layer * ahead] = rim;
    const count = strip.length && strip.length + (isShortened ? -layers : layers);
    for (let at = 0; at < count; at++)
      origins[start + layers * ahead + at * step] = strip[Math.floor(((at + 0.5) * strip.length) / count)];
  }
}
