import { perAxis, type Vector } from '../vector';
import { GrowingList } from './growingList';
import type { Surface } from './mesh';

/** A solid on the lattice of whole numbers from 0 up to `LATTICE_SIZE`, clear of the lattice's sides. */
export interface LatticeSolid {
  contains(point: Vector): boolean;
  /** Where its boundary lies, strictly between two neighbours on the lattice. */
  boundaryBetween(inside: Vector, outside: Vector): Vector;
}

export const LATTICE_SIZE = 2048;
const STRIDES = [1, LATTICE_SIZE, LATTICE_SIZE ** 2];
const keyOf = ([x, y, z]: Vector): number => x + y * STRIDES[1] + z * STRIDES[2];
const pointOf = (key: number): Vector => perAxis((axis) => Math.floor(key / STRIDES[axis]) % LATTICE_SIZE);
/** Corner c of a cube has a bit for each axis. */
const CORNERS = Array.from({ length: 8 }, (_, corner) => keyOf(perAxis((axis) => (corner >> axis) & 1)));
/** The lattice's edges, each in one of its two directions. */
export const LATTICE_STEPS = CORNERS.slice(1).map(pointOf);
/** Per axis, a bit for each corner of the cube's low side. */
const LOW_SIDES = [0x55, 0x33, 0x0f];
/** Six positive tetrahedra round the cube's diagonal, which match those of the next cube. */
// prettier-ignore
const TETRAHEDRA = [[0, 1, 3, 7], [0, 3, 2, 7], [0, 2, 6, 7], [0, 6, 4, 7], [0, 4, 5, 7], [0, 5, 1, 7]];
/** The orders of a tetrahedron's corners that keep it positive. */
const EVEN_ORDERS = '0123 0231 0312 1032 1203 1320 2013 2130 2301 3021 3102 3210'
  .split(' ')
  .map((order) => [...order].map(Number));

/** By a bit for each corner of a tetrahedron that is inside: the edges, inner end first, that the boundary cuts in turn. */
const CUTS = Array.from({ length: 16 }, (_, inside) => {
  const insideFirst = EVEN_ORDERS.find((order) =>
    order.every((corner, at) => at === 0 || ((inside >> corner) & 1) <= ((inside >> order[at - 1]) & 1)),
  );
  const [a, b, c, d] = insideFirst!;
  // prettier-ignore
  const byCount = [[], [[a, b], [a, c], [a, d]], [[a, c], [a, d], [b, d], [b, c]], [[a, d], [b, d], [c, d]], []];
  return byCount[[0, 1, 2, 3].filter((corner) => (inside >> corner) & 1).length];
});

/**
 * The boundary of a solid by marching tetrahedra, which makes a closed manifold that does not cross itself. It is
 * followed from cube to cube, so only the shells that pass through a seed's cube are found.
 * @returns undefined if it passes through more than `mostCubes`
 */
export function isosurface(solid: LatticeSolid, seeds: Iterable<Vector>, mostCubes: number): Surface | undefined {
  const isInside = new Map<number, boolean>();
  const vertices = new Map<number, number>();
  const positions = new GrowingList(Float64Array);
  const triangles = new GrowingList(Uint32Array);
  const vertexOn = (cube: number, inner: number, outer: number): number => {
    // Of an edge's two corners, one has all the other's bits.
    const key = 8 * (cube + CORNERS[inner & outer]) + (inner ^ outer);
    if (!vertices.has(key)) {
      vertices.set(key, vertices.size);
      for (const value of solid.boundaryBetween(pointOf(cube + CORNERS[inner]), pointOf(cube + CORNERS[outer])))
        positions.push(value);
    }
    return vertices.get(key)!;
  };

  const cubes = new Set<number>();
  for (const seed of seeds) cubes.add(keyOf(perAxis((axis) => Math.floor(seed[axis]))));
  for (const cube of cubes) {
    if (cubes.size > mostCubes) return undefined;
    let inside = 0;
    CORNERS.forEach((offset, corner) => {
      const key = cube + offset;
      if (isInside.get(key) ?? isInside.set(key, solid.contains(pointOf(key))).get(key)) inside |= 1 << corner;
    });
    LOW_SIDES.forEach((low, axis) => {
      if ((inside & low) % low !== 0) cubes.add(cube - STRIDES[axis]);
      if ((inside & ~low) % (0xff - low) !== 0) cubes.add(cube + STRIDES[axis]);
    });
    for (const corners of TETRAHEDRA) {
      const cuts = CUTS[corners.reduce((bits, corner, at) => bits | (((inside >> corner) & 1) << at), 0)];
      const polygon = cuts.map(([inner, outer]) => vertexOn(cube, corners[inner], corners[outer]));
      for (let last = 2; last < polygon.length; last++)
        for (const at of [0, last - 1, last]) triangles.push(polygon[at]);
    }
  }
  return { positions: positions.toArray(), triangles: triangles.toArray() };
}
