import { concatenate } from '../arrays';
import { CUBIC, evaluateBasis, findSpan, type KnotVector } from '../spline/knots';
import { axesOfSide, countsOf, freeSides, sidePointIds, type PatchSide, type Solid } from '../spline/solid';
import { Anchor } from './kernels';

/** A free side of a patch. Its edges are numbered u=0, u=1, v=0, v=1, in the side's own two axes. */
export interface BoundarySide extends PatchSide {
  knotClasses: [number, number];
  counts: [number, number];
  /** Where its control points begin among the boundary's. */
  first: number;
  /** 1 if Su x Sv points outwards, else -1. */
  sense: number;
  /** Per edge, the edge of the side beyond it. */
  neighbours: SideEdge[];
}

/** An edge of one of the boundary's sides, and whether it runs against the edge that it was found for. */
export interface SideEdge {
  side: number;
  edge: number;
  reversed: boolean;
}

/** The control nets of a solid's free sides, in any number of closed shells. */
export interface Boundary {
  sides: BoundarySide[];
  /** Every side's point numbers, one side after another. */
  ids: Uint32Array;
}

/** An edge's first control leg names it and its sense, even in a ring of one or two patches. */
const legName = (from: number, to: number): string => `${from} ${to}`;

/** The first control leg of an edge, seen from its start and from its end. */
function endLegs(ids: Uint32Array, { first, counts: [width, height] }: BoundarySide, edge: number): string[] {
  const start = first + (edge & 1) * (edge < 2 ? width - 1 : width * (height - 1));
  const [step, count] = edge < 2 ? [width, height] : [1, width];
  const end = start + step * (count - 1);
  return [legName(ids[start], ids[start + step]), legName(ids[end], ids[end - step])];
}

/** The two sides' edges that begin with each control leg. */
function edgesByLeg({ sides, ids }: Boundary): Map<string, SideEdge[]> {
  const edges = new Map<string, SideEdge[]>();
  sides.forEach((net, side) => {
    for (let edge = 0; edge < 4; edge++)
      endLegs(ids, net, edge).forEach((leg, end) =>
        edges.set(leg, [...(edges.get(leg) ?? []), { side, edge, reversed: end === 1 }]),
      );
  });
  return edges;
}

/** Finds the edge of the boundary that begins with the control leg between two points, if there is one. */
export function edgeFinder(boundary: Boundary): (from: number, to: number) => SideEdge | undefined {
  const edges = edgesByLeg(boundary);
  return (from, to) => edges.get(legName(from, to))?.[0];
}

export function boundaryNetOf(solid: Solid): Boundary {
  const free = freeSides(solid);
  const nets = free.map((side) => sidePointIds(solid, side));
  let end = 0;
  const sides = free.map(({ patch, side }, at): BoundarySide => {
    const [[u, v], { knotClasses }, counts] = [axesOfSide(side), solid.patches[patch], countsOf(solid, patch)];
    return {
      patch,
      side,
      knotClasses: [knotClasses[u], knotClasses[v]],
      counts: [counts[u], counts[v]],
      first: (end += nets[at].length) - nets[at].length,
      sense: (side & 1 ? 1 : -1) * (side >> 1 === 1 ? -1 : 1),
      neighbours: [],
    };
  });
  const boundary = { sides, ids: concatenate(Uint32Array, nets) };
  const edges = edgesByLeg(boundary);
  sides.forEach((net, side) => {
    for (let edge = 0; edge < 4; edge++) {
      const [leg] = endLegs(boundary.ids, net, edge);
      net.neighbours.push(edges.get(leg)!.find((other) => other.side !== side || other.edge !== edge)!);
    }
  });
  return boundary;
}

/** A side's u and v at parameter t along one of its edges. */
export const placeOnEdge = (edge: number, t: number): [number, number] => (edge < 2 ? [edge, t] : [t, edge & 1]);

const MOST_STEPS = 14;
const MOST_CROSSINGS = 6;

/** Whether a step from a parameter points out of the range from 0 to 1. */
const leaves = (t: number, step: number): boolean => (step < 0 ? t === 0 : t === 1);

/** A point that moves over the boundary. */
export class BoundaryPoint {
  side = 0;
  u = 0;
  v = 0;
  /** xyz of S, Su, Sv and the outward unit normal. */
  readonly frame = new Float64Array(12);
  /** |Su x Sv| */
  area = 0;
  private first = 0;
  private readonly valuesU = new Float64Array(4);
  private readonly valuesV = new Float64Array(4);
  private readonly slopesU = new Float64Array(4);
  private readonly slopesV = new Float64Array(4);

  constructor(
    private readonly boundary: Boundary,
    private readonly knotVectors: readonly KnotVector[],
    private readonly points: Float32Array,
  ) {}

  moveTo(side: number, u: number, v: number): void {
    const { frame: f, valuesU, valuesV, slopesU, slopesV, points } = this;
    const { knotClasses, counts, first, sense } = this.boundary.sides[side];
    const knotsU = this.knotVectors[knotClasses[0]];
    const knotsV = this.knotVectors[knotClasses[1]];
    const spanU = findSpan(knotsU, u);
    const spanV = findSpan(knotsV, v);
    evaluateBasis(knotsU, spanU, u, valuesU, slopesU);
    evaluateBasis(knotsV, spanV, v, valuesV, slopesV);
    this.side = side;
    this.u = u;
    this.v = v;
    this.first = first + (spanV - CUBIC) * counts[0] + spanU - CUBIC;
    const { ids } = this.boundary;
    for (let at = 0; at < 9; at++) f[at] = 0;
    for (let j = 0, row = this.first; j < 4; j++, row += counts[0]) {
      const a = 4 * ids[row], b = 4 * ids[row + 1], c = 4 * ids[row + 2], d = 4 * ids[row + 3]; // prettier-ignore
      for (let axis = 0; axis < 3; axis++) {
        const p = points[a + axis], q = points[b + axis], r = points[c + axis], s = points[d + axis]; // prettier-ignore
        const value = valuesU[0] * p + valuesU[1] * q + valuesU[2] * r + valuesU[3] * s;
        f[axis] += valuesV[j] * value;
        f[3 + axis] += valuesV[j] * (slopesU[0] * p + slopesU[1] * q + slopesU[2] * r + slopesU[3] * s);
        f[6 + axis] += slopesV[j] * value;
      }
    }
    const x = f[4] * f[8] - f[5] * f[7];
    const y = f[5] * f[6] - f[3] * f[8];
    const z = f[3] * f[7] - f[4] * f[6];
    this.area = Math.sqrt(x * x + y * y + z * z);
    const factor = sense / (this.area || 1);
    f[9] = x * factor;
    f[10] = y * factor;
    f[11] = z * factor;
  }

  /** The squared distance to the xyz triple at `at`. */
  squaredDistanceTo(targets: Float32Array, at: number): number {
    const { frame: f } = this;
    return (f[0] - targets[at]) ** 2 + (f[1] - targets[at + 1]) ** 2 + (f[2] - targets[at + 2]) ** 2;
  }

  /** Slides to the nearby point closest to a target by Gauss-Newton steps, across edges too. Returns the squared distance. */
  approach(targets: Float32Array, at: number): number {
    const { frame: f } = this;
    let squared = this.squaredDistanceTo(targets, at);
    let [share, crossings, enteredBy] = [1, 0, -1];
    for (let step = 0; step < MOST_STEPS; step++) {
      const { side, u, v } = this;
      let uu = 1e-12, uv = 0, vv = 1e-12, alongU = 0, alongV = 0; // prettier-ignore
      for (let axis = 0; axis < 3; axis++) {
        uu += f[3 + axis] * f[3 + axis];
        uv += f[3 + axis] * f[6 + axis];
        vv += f[6 + axis] * f[6 + axis];
        alongU += f[3 + axis] * (targets[at + axis] - f[axis]);
        alongV += f[6 + axis] * (targets[at + axis] - f[axis]);
      }
      let du = (vv * alongU - uv * alongV) / (uu * vv - uv * uv);
      let dv = (uu * alongV - uv * alongU) / (uu * vv - uv * uv);
      const least = (0.02 * squared + 1e-14) / share;
      if (!(du * alongU + dv * alongV > least)) break;
      if (leaves(u, du) || leaves(v, dv)) {
        du = leaves(u, alongU) ? 0 : alongU / uu;
        dv = leaves(v, alongV) ? 0 : alongV / vv;
        if (du * alongU > dv * alongV) dv = 0;
        else du = 0;
        // Where no edge of this side leads closer, the next side is tried, and so on round a corner.
        if (!(du * alongU + dv * alongV > least)) {
          const edge = [u === 0, u === 1, v === 0, v === 1].findIndex((isOn, own) => isOn && own !== enteredBy);
          if (edge < 0 || crossings++ === MOST_CROSSINGS) break;
          enteredBy = this.crossEdge(edge);
          continue;
        }
      }
      this.moveTo(side, Math.min(1, Math.max(0, u + share * du)), Math.min(1, Math.max(0, v + share * dv)));
      const reached = this.squaredDistanceTo(targets, at);
      if (reached < squared) [squared, enteredBy] = [reached, -1];
      else {
        share /= 3;
        this.moveTo(side, u, v);
      }
    }
    return squared;
  }

  /** Makes this the point that the anchor at `at` matches; or, given an axis, the derivative along it. */
  writeAnchor(anchors: Float32Array, at: number, axis = -1): void {
    for (let tap = 0; tap < 4; tap++) {
      anchors[at + Anchor.BasisU + tap] = (axis === 0 ? this.slopesU : this.valuesU)[tap];
      anchors[at + Anchor.BasisV + tap] = (axis === 1 ? this.slopesV : this.valuesV)[tap];
    }
    anchors[at + Anchor.First] = this.first;
    anchors[at + Anchor.Stride] = this.boundary.sides[this.side].counts[0];
  }

  /** Returns the edge that it enters the next side by. */
  private crossEdge(edge: number): number {
    const beyond = this.boundary.sides[this.side].neighbours[edge];
    const along = edge < 2 ? this.v : this.u;
    this.moveTo(beyond.side, ...placeOnEdge(beyond.edge, beyond.reversed ? 1 - along : along));
    return beyond.edge;
  }
}
