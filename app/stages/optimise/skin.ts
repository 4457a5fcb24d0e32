import { CUBIC, evaluateBasis, findSpan, type KnotVector } from '../../spline/knots';
import { axesOfSide, countsOf, sidePointIds, type Solid } from '../../spline/solid';
import { Anchor } from './kernels';

/** One side of a patch on the solid's boundary. Its edges are numbered u=0, u=1, v=0, v=1. */
export interface Sheet {
  /** Which of the solid's named boundaries it is part of. */
  face: number;
  knotClasses: [number, number];
  counts: [number, number];
  /** Where its control points begin among the skin's. */
  first: number;
  /** 1 if Su x Sv points outwards, else -1. */
  sense: number;
  /** Per edge, 4 * sheet + edge of the sheet beyond it. Both run the same way. */
  neighbours: number[];
}

/** A solid's boundary. */
export interface Skin {
  sheets: Sheet[];
  /** Every sheet's point numbers, one sheet after another. */
  ids: Uint32Array;
}

export function skinOf(solid: Solid): Skin {
  const ids: number[] = [];
  const edges = new Map<string, number>();
  const sheets: Sheet[] = [];
  solid.boundaries.forEach(({ sides }, face) => {
    for (const { patch, side } of sides) {
      const [u, v] = axesOfSide(side);
      const [{ knotClasses }, counts] = [solid.patches[patch], countsOf(solid, patch)];
      const net = sidePointIds(solid, { patch, side });
      const sense = (side & 1 ? 1 : -1) * (side >> 1 === 1 ? -1 : 1);
      const neighbours = [0, 0, 0, 0];
      const ends = [0, counts[u] - 1, net.length - counts[u], net.length - 1].map((at) => net[at]);
      [`${ends[0]} ${ends[2]}`, `${ends[1]} ${ends[3]}`, `${ends[0]} ${ends[1]}`, `${ends[2]} ${ends[3]}`].forEach(
        (key, edge) => {
          const twin = edges.get(key);
          edges.set(key, 4 * sheets.length + edge);
          if (twin === undefined) return;
          neighbours[edge] = twin;
          sheets[twin >> 2].neighbours[twin & 3] = 4 * sheets.length + edge;
        },
      );
      const first = ids.length;
      sheets.push({
        face,
        knotClasses: [knotClasses[u], knotClasses[v]],
        counts: [counts[u], counts[v]],
        first,
        sense,
        neighbours,
      });
      for (const id of net) ids.push(id);
    }
  });
  return { sheets, ids: Uint32Array.from(ids) };
}

/** A point that moves over the skin. */
export class SkinPoint {
  sheet = 0;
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
    private readonly skin: Skin,
    private readonly knotVectors: readonly KnotVector[],
    private readonly points: Float32Array,
  ) {}

  moveTo(sheet: number, u: number, v: number): void {
    const { frame: f, valuesU, valuesV, slopesU, slopesV, points } = this;
    const { knotClasses, counts, first, sense } = this.skin.sheets[sheet];
    const knotsU = this.knotVectors[knotClasses[0]];
    const knotsV = this.knotVectors[knotClasses[1]];
    const spanU = findSpan(knotsU, u);
    const spanV = findSpan(knotsV, v);
    evaluateBasis(knotsU, spanU, u, valuesU, slopesU);
    evaluateBasis(knotsV, spanV, v, valuesV, slopesV);
    this.sheet = sheet;
    this.u = u;
    this.v = v;
    this.first = first + (spanV - CUBIC) * counts[0] + spanU - CUBIC;
    const { ids } = this.skin;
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
    for (let step = 0, share = 1; step < 8; step++) {
      const { sheet, u, v } = this;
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
      const edge = u === 0 && du < 0 ? 0 : u === 1 && du > 0 ? 1 : v === 0 && dv < 0 ? 2 : v === 1 && dv > 0 ? 3 : -1;
      if (edge >= 0 && step % 3 === 0) {
        this.crossEdge(edge);
        continue;
      }
      if (edge >= 0) {
        du = edge < 2 ? 0 : alongU / uu;
        dv = edge < 2 ? alongV / vv : 0;
      }
      if (!(share * (du * alongU + dv * alongV) > 0.02 * squared + 1e-14)) break;
      this.moveTo(sheet, Math.min(1, Math.max(0, u + share * du)), Math.min(1, Math.max(0, v + share * dv)));
      const reached = this.squaredDistanceTo(targets, at);
      if (reached < squared) squared = reached;
      else {
        share /= 3;
        this.moveTo(sheet, u, v);
      }
    }
    return squared;
  }

  /** Makes this the point that the anchor at `at` ties; or, given an axis, the derivative along it. */
  writeAnchor(anchors: Float32Array, at: number, axis = -1): void {
    for (let tap = 0; tap < 4; tap++) {
      anchors[at + Anchor.BasisU + tap] = (axis === 0 ? this.slopesU : this.valuesU)[tap];
      anchors[at + Anchor.BasisV + tap] = (axis === 1 ? this.slopesV : this.valuesV)[tap];
    }
    anchors[at + Anchor.First] = this.first;
    anchors[at + Anchor.Stride] = this.skin.sheets[this.sheet].counts[0];
  }

  private crossEdge(edge: number): void {
    const beyond = this.skin.sheets[this.sheet].neighbours[edge];
    const along = edge < 2 ? this.v : this.u;
    if (beyond & 2) this.moveTo(beyond >> 2, along, beyond & 1);
    else this.moveTo(beyond >> 2, beyond & 1, along);
  }
}
