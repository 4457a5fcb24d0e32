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

/** A point on the boundary. */
export class BoundaryPoint {
  side = 0;
  u = 0;
  v = 0;
  /** xyz of S, Su and Sv. */
  readonly frame = new Float64Array(9);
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
    const { knotClasses, counts, first } = this.boundary.sides[side];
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
  }

  /** Makes this the point that the anchor at `at` matches. */
  writeAnchor(anchors: Float32Array, at: number): void {
    anchors.set(this.valuesU, at + Anchor.BasisU);
    anchors.set(this.valuesV, at + Anchor.BasisV);
    anchors[at + Anchor.First] = this.first;
    anchors[at + Anchor.Stride] = this.boundary.sides[this.side].counts[0];
  }
}
