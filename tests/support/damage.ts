import type { Mesh } from '../../app/mesh/mesh';
import { add, cross, length, normalize, pointAt, scale, subtract, type Vector } from '../../app/vector';
import { meshOf } from './shapes';

/** A closed surface, and the defects that scans have, each put at a seeded place. */
export class Damage {
  private readonly points: Vector[];
  private triangles: number[][];

  constructor(
    { positions, triangles }: Mesh,
    private seed: number,
  ) {
    this.points = Array.from({ length: positions.length / 3 }, (_, vertex) => pointAt(positions, vertex));
    this.triangles = Array.from({ length: triangles.length / 3 }, (_, triangle) => pointAt(triangles, triangle));
  }

  get mesh() {
    return meshOf(this.points.flat(), [], this.triangles.flat());
  }

  private random() {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return (Math.imul(this.seed ^ (this.seed >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  }

  private pick() {
    const corners = this.triangles[Math.floor(this.random() * this.triangles.length)];
    const [a, b, c] = corners.map((vertex) => this.points[vertex]);
    const vector = cross(subtract(b, a), subtract(c, a));
    return {
      corners,
      normal: normalize(vector),
      size: Math.sqrt(length(vector)),
      centre: scale(add(a, add(b, c)), 1 / 3),
    };
  }

  private near(vertex: number, rings: number) {
    const found = new Set([vertex]);
    for (let ring = 0; ring < rings; ring++)
      for (const corner of this.triangles.filter((corners) => corners.some((at) => found.has(at))).flat())
        found.add(corner);
    return found;
  }

  private jitter = (size: number) => [0, 1, 2].map(() => size * (2 * this.random() - 1)) as Vector;

  hole(rings = 0) {
    const inside = this.near(this.pick().corners[0], rings);
    this.triangles = this.triangles.filter((corners) => !corners.some((vertex) => inside.has(vertex)));
  }

  /** Holes that touch one another at vertices, with islands between them. */
  raggedHole() {
    const inside = this.near(this.pick().corners[0], 1);
    this.triangles = this.triangles.filter((corners) => !corners.some((at) => inside.has(at)) || this.random() < 0.5);
  }

  fin() {
    const { corners, normal, size, centre } = this.pick();
    this.triangles.push([
      corners[0],
      corners[1],
      this.points.push(add(centre, scale(normal, this.random() < 0.5 ? size : -size / 4))) - 1,
    ]);
  }

  /** A triangle between vertices that are near one another. */
  strayTriangle() {
    const near = [...this.near(this.pick().corners[0], 1)];
    this.triangles.push([near[0], near[2], near.at(-1)!]);
  }

  /** Welds two vertices that are two edges apart. */
  pinch() {
    const [kept] = this.pick().corners;
    const neighbours = this.near(kept, 1);
    const gone = [...this.near(kept, 2)].findLast((vertex) => !neighbours.has(vertex));
    this.triangles = this.triangles.map((corners) => corners.map((vertex) => (vertex === gone ? kept : vertex)));
  }

  /** Shakes a few neighbours by more than their spacing. */
  crumple() {
    const { corners, size } = this.pick();
    for (const vertex of this.near(corners[0], 1))
      this.points[vertex] = add(this.points[vertex], this.jitter(1.2 * size));
  }

  /** Pushes a patch inwards, and so through a thin wall. */
  dent() {
    const { corners, normal, size } = this.pick();
    for (const vertex of this.near(corners[0], 1))
      this.points[vertex] = add(this.points[vertex], scale(normal, -3 * size));
  }

  speck() {
    const { normal, size, centre } = this.pick();
    const middle = add(centre, scale(normal, size * (this.random() - 0.5)));
    const [a, b, c, d] = [0, 1, 2, 3].map(() => this.points.push(add(middle, this.jitter(size / 10))) - 1);
    this.triangles.push([a, b, c], [a, d, b], [b, d, c], [c, d, a]);
  }

  turn() {
    this.pick().corners.reverse();
  }
}
