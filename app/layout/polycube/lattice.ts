import { addTriple } from '../../arrays';
import { stridesOf } from '../../spline/solid';
import { add, cross, dot, length, perAxis, pointAt, scale, subtract, type Vector } from '../../vector';
import { cellTotal, indicesOf, type Grid } from './scanlines';

/** Points as fixed blends of a lattice's nodes. */
export interface Embedding {
  /** Eight node numbers per point, and their weights. */
  ids: Uint32Array;
  weights: Float64Array;
}

const NEWTON_STEPS = 12;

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
        const key = dot(node, nodeStrides);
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
      const move = [cross(v, w), cross(w, u), cross(u, v)].map((row) => dot(row, miss) / det) as Vector;
      if (!(det > 0) || length(move) < 1e-3 * this.grid.step) break;
      const next = add(point, scale(move, Math.min(1, this.grid.step / length(move))));
      if ((frame = this.frameAt(next, next))) point = next;
    }
    return point;
  }

  private locate(point: Vector, within: Vector): [number: number, shares: Vector] {
    const { origin, step, counts } = this.grid;
    const low = perAxis((axis) =>
      Math.max(0, Math.min(counts[axis] - 1, Math.floor((within[axis] - origin[axis]) / step))),
    );
    return [
      this.numbers[dot(low, stridesOf(counts))],
      perAxis((axis) => (point[axis] - origin[axis]) / step - low[axis]),
    ];
  }

  /** The image, then its derivatives along x, y and z; nothing if the cell that holds `within` is not in use. */
  frameAt(point: Vector, within: Vector): Vector[] | undefined {
    const [number, shares] = this.locate(point, within);
    if (number < 0) return undefined;
    const frame: Vector[] = [
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (let corner = 0; corner < 8; corner++) {
      const u = corner & 1 ? shares[0] : 1 - shares[0], v = corner & 2 ? shares[1] : 1 - shares[1], w = corner & 4 ? shares[2] : 1 - shares[2]; // prettier-ignore
      for (let axis = 0, at = 3 * this.ids[8 * number + corner]; axis < 3; axis++, at++) {
        const slope = this.nodes[at] / this.grid.step;
        frame[0][axis] += u * v * w * this.nodes[at];
        frame[1][axis] += (corner & 1 ? slope : -slope) * v * w;
        frame[2][axis] += (corner & 2 ? slope : -slope) * u * w;
        frame[3][axis] += (corner & 4 ? slope : -slope) * u * v;
      }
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
  images.fill(0);
  for (let at = 0; at < ids.length; at++) {
    const node = 3 * ids[at];
    addTriple(
      images,
      3 * (at >> 3),
      weights[at] * nodes[node],
      weights[at] * nodes[node + 1],
      weights[at] * nodes[node + 2],
    );
  }
  return images;
}

/** The transpose of `imagesOf`: adds forces on the points to the nodes. */
export function spreadToNodes({ ids, weights }: Embedding, forces: Float64Array, nodes: Float64Array): void {
  for (let at = 0; at < ids.length; at++) {
    const point = 3 * (at >> 3);
    addTriple(
      nodes,
      3 * ids[at],
      weights[at] * forces[point],
      weights[at] * forces[point + 1],
      weights[at] * forces[point + 2],
    );
  }
}
