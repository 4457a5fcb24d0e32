import { stridesOf } from '../../spline/solid';
import { add, cross, dot, length, perAxis, pointAt, scale, subtract, type Vector } from '../../vector';
import { cellAt, cellTotal, indicesOf, type Grid } from './scanlines';

/** Points as fixed blends of a lattice's nodes. */
export interface Embedding {
  /** Eight node numbers per point, and their weights. */
  ids: Uint32Array;
  weights: Float64Array;
}

const NEWTON_STEPS = 12;
/** A preimage is sought to within this share of a cell. */
const PRECISION = 5e-3;

/** A trilinear map of space, on those cells of a grid that lie near a solid. */
export class Lattice {
  /** Eight node numbers per cell in use; corner (x, y, z) is entry x + 2y + 4z. */
  readonly ids: Uint32Array;
  /** xyz of each node's image. */
  readonly nodes: Float64Array;
  /** Per cell of the grid, its number among those in use, or -1. */
  private readonly numbers: Int32Array;

  /** @param cells the grid's cells to use. @param place the first image of each node */
  constructor(
    readonly grid: Grid,
    cells: readonly number[],
    place: (point: Vector, cell: Vector) => Vector,
  ) {
    const { origin, step, counts } = grid;
    const nodeStrides = stridesOf(counts.map((count) => count + 1));
    const nodeNumbers = new Map<number, number>();
    const nodes: number[] = [];
    this.numbers = new Int32Array(cellTotal(grid)).fill(-1);
    this.ids = new Uint32Array(8 * cells.length);
    cells.forEach((cell, number) => {
      this.numbers[cell] = number;
      const low = indicesOf(cell, counts);
      const centre = perAxis((axis) => origin[axis] + step * (low[axis] + 0.5));
      for (let corner = 0; corner < 8; corner++) {
        const node = perAxis((axis) => low[axis] + ((corner >> axis) & 1));
        const key = cellAt(node, nodeStrides);
        if (!nodeNumbers.has(key))
          nodeNumbers.set(key, nodes.push(...place(add(origin, scale(node, step)), centre)) / 3 - 1);
        this.ids[8 * number + corner] = nodeNumbers.get(key)!;
      }
    });
    this.nodes = Float64Array.from(nodes);
  }

  /** The image of a point, by the map of the cell in use that holds `within`. */
  map(point: Vector, within = point): Vector {
    return this.frameAt(point, within)![0];
  }

  /** @param points xyz triples in cells that are in use */
  embed(points: Float64Array): Embedding {
    const count = points.length / 3;
    const [ids, weights] = [new Uint32Array(8 * count), new Float64Array(8 * count)];
    for (let point = 0; point < count; point++) {
      const place = pointAt(points, point);
      const [number, [u, v, w]] = this.locate(place, place);
      for (let corner = 0; corner < 8; corner++) {
        ids[8 * point + corner] = this.ids[8 * number + corner];
        weights[8 * point + corner] = (corner & 1 ? u : 1 - u) * (corner & 2 ? v : 1 - v) * (corner & 4 ? w : 1 - w);
      }
    }
    return { ids, weights };
  }

  /** Walks from `start` by Newton's method to the point that has this image, as far as the cells in use reach. */
  preimage(image: Vector, start: Vector): Vector {
    let [point, frame] = [start, this.frameAt(start, start)];
    for (let step = 0; frame && step < NEWTON_STEPS; step++) {
      const [reached, u, v, w] = frame;
      const [miss, det] = [subtract(image, reached), dot(u, cross(v, w))];
      const move = scale([dot(cross(v, w), miss), dot(cross(w, u), miss), dot(cross(u, v), miss)], 1 / det);
      if (!(det > 0) || length(move) < PRECISION * this.grid.step) break;
      const next = add(point, scale(move, Math.min(1, this.grid.step / length(move))));
      if ((frame = this.frameAt(next, next))) point = next;
    }
    return point;
  }

  private locate(point: Vector, within: Vector): [number: number, shares: Vector] {
    const { origin, step, counts } = this.grid;
    const shares: Vector = [0.5, 0.5, 0.5];
    let cell = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const low = Math.max(0, Math.min(counts[axis] - 1, Math.floor((within[axis] - origin[axis]) / step)));
      cell = cell * counts[axis] + low;
      shares[axis] = (point[axis] - origin[axis]) / step - low;
    }
    return [this.numbers[cell], shares];
  }

  /** The image, then its derivatives along x, y and z; nothing if the cell that holds `within` is not in use. */
  frameAt(point: Vector, within: Vector): Vector[] | undefined {
    const [number, shares] = this.locate(point, within);
    if (number < 0) return undefined;
    const { nodes, ids } = this;
    const u = shares[0], v = shares[1], w = shares[2], perStep = 1 / this.grid.step; // prettier-ignore
    const frame: Vector[] = [
      [u, v, w],
      [u, v, w],
      [u, v, w],
      [u, v, w],
    ];
    for (let axis = 0, at = 8 * number; axis < 3; axis++) {
      // The four edges along x, each by its start and its rise.
      const a = nodes[3 * ids[at] + axis], b = nodes[3 * ids[at + 2] + axis], c = nodes[3 * ids[at + 4] + axis], d = nodes[3 * ids[at + 6] + axis]; // prettier-ignore
      const da = nodes[3 * ids[at + 1] + axis] - a, db = nodes[3 * ids[at + 3] + axis] - b, dc = nodes[3 * ids[at + 5] + axis] - c, dd = nodes[3 * ids[at + 7] + axis] - d; // prettier-ignore
      const lowRise = b - a + u * (db - da), highRise = d - c + u * (dd - dc); // prettier-ignore
      const low = a + u * da + v * lowRise, high = c + u * dc + v * highRise; // prettier-ignore
      frame[0][axis] = low + w * (high - low);
      frame[1][axis] = perStep * ((1 - w) * (da + v * (db - da)) + w * (dc + v * (dd - dc)));
      frame[2][axis] = perStep * (lowRise + w * (highRise - lowRise));
      frame[3][axis] = perStep * (high - low);
    }
    return frame;
  }
}

/** Writes the images of embedded points. */
export function imagesOf(
  { ids, weights }: Embedding,
  nodes: Float64Array,
  images = new Float64Array((3 * ids.length) / 8),
): Float64Array {
  for (let point = 0, at = 0; point < images.length; point += 3) {
    let x = 0, y = 0, z = 0; // prettier-ignore
    for (const end = at + 8; at < end; at++) {
      const node = 3 * ids[at], weight = weights[at]; // prettier-ignore
      x += weight * nodes[node];
      y += weight * nodes[node + 1];
      z += weight * nodes[node + 2];
    }
    images[point] = x;
    images[point + 1] = y;
    images[point + 2] = z;
  }
  return images;
}

/** The transpose of `imagesOf`: adds forces on the points to the nodes. */
export function spreadToNodes({ ids, weights }: Embedding, forces: Float64Array, nodes: Float64Array): void {
  for (let point = 0, at = 0; point < forces.length; point += 3) {
    const x = forces[point], y = forces[point + 1], z = forces[point + 2]; // prettier-ignore
    for (const end = at + 8; at < end; at++) {
      const node = 3 * ids[at], weight = weights[at]; // prettier-ignore
      nodes[node] += weight * x;
      nodes[node + 1] += weight * y;
      nodes[node + 2] += weight * z;
    }
  }
}
