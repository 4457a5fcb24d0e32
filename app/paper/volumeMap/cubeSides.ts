import { mapFromCube } from '../../layout/pillow/mapFromCube';
import { concatenate } from '../../arrays';
import { axesOfSide, countsOf, sidePointIds, type Solid } from '../../spline/solid';

/** A coordinate this near 0 or 1 is on a side of the cube. */
const ON_SIDE = 1e-12;

export const isOnSide = (coordinate: number): boolean => coordinate < ON_SIDE || coordinate > 1 - ON_SIDE;

/** The distance of `points[at]` from the cube's centre in the maximum norm, scaled to be 1 on its boundary. */
export const radiusOf = (points: Float64Array, at: number): number =>
  2 * Math.max(Math.abs(points[at] - 0.5), Math.abs(points[at + 1] - 0.5), Math.abs(points[at + 2] - 0.5));

/** Moves each point along its ray from the cube's centre to a given radius; by default to the cube's boundary. */
export function alongRays(points: Float64Array, radiusAt: (at: number) => number = () => 1): Float64Array {
  const moved = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    const [from, to] = [radiusOf(points, at), radiusAt(at)];
    // The centre has no ray, so it takes any.
    for (let x = at; x < at + 3; x++) moved[x] = 0.5 + to * (from > 0 ? (points[x] - 0.5) / from : 0.5);
  }
  return moved;
}

/** Four nodes for each quadrilateral of a lattice's boundary, anticlockwise from outside. */
export function boundaryQuads(lattice: Solid): Uint32Array {
  const quads: number[] = [];
  for (const side of lattice.boundaries.flatMap(({ sides }) => sides)) {
    const ids = sidePointIds(lattice, side);
    const row = countsOf(lattice, side.patch)[axesOfSide(side.side)[0]];
    // The side's two axes and the outward normal are right-handed on sides 1, 2 and 5.
    const [right, up] = [1, 2, 5].includes(side.side) ? [1, row] : [row, 1];
    for (let at = 0; at + row < ids.length; at++)
      if ((at + 1) % row > 0) quads.push(ids[at], ids[at + right], ids[at + row + 1], ids[at + up]);
  }
  return Uint32Array.from(quads);
}

/**
 * Undoes the sliding of a lattice's boundary: turns points from the rays through the anchors to those through the
 * nodes' own places, at their old radii.
 * @param cube the lattice with its nodes at their own places
 */
export function unslid(cube: Solid, anchors: Float64Array, points: Float64Array): Float64Array {
  const [centre, quads] = [cube.points.length / 3, boundaryQuads(cube)];
  const cones: number[] = [];
  for (let at = 0; at < quads.length; at += 4) {
    const [a, b, c, d] = quads.subarray(at, at + 4);
    cones.push(centre, a, b, c, centre, a, c, d);
  }
  const withCentre = (nodes: Float64Array): Float64Array => concatenate(Float64Array, [nodes, [0.5, 0.5, 0.5]]);
  const turned = mapFromCube(
    { positions: withCentre(cube.points), cubeCoordinates: withCentre(anchors), tetrahedra: Uint32Array.from(cones) },
    // Deep enough to lie under a triangle that cuts across an edge of the cube.
    alongRays(points, () => 0.5),
  );
  return alongRays(turned, (at) => radiusOf(points, at));
}
