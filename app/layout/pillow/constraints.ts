import { planeThrough } from '../../features/plane';
import { pickRows } from '../../mesh/cells';
import type { Constraints, HeldCurve } from '../../optimise/constraints';
import type { BlockLayout } from '../../spline/layout';
import type { PatchSide } from '../../spline/solid';
import { cross, distanceBetween, dot, normalize, pointAt, subtract, type Vector } from '../../vector';
import { bitOf, CORNERS, CUBE_EDGES, edgeAtCorner, FACES } from './cube';
import type { Segmentation } from './faces';
import { SHARP_BEND } from './traceBorders';

/** A shorter run of sharp edges, as a share of its border, is the roughness of a coarse mesh and no crease. */
const LEAST_CREASE = 0.3;

/** The area vector of the triangle to the left of each half-edge between two border vertices. */
function areasBesideBorders({ surface: { positions, triangles }, borders }: Segmentation): Map<string, Vector> {
  const onBorder = new Uint8Array(positions.length / 3);
  for (const border of borders) for (const vertex of border) onBorder[vertex] = 1;
  const areas = new Map<string, Vector>();
  for (let at = 0; at < triangles.length; at++) {
    const first = at - (at % 3);
    const [tail, head] = [triangles[at], triangles[first + ((at + 1) % 3)]];
    if (!onBorder[tail] || !onBorder[head]) continue;
    const [a, b, c] = [tail, head, triangles[first + ((at + 2) % 3)]].map((vertex) => pointAt(positions, vertex));
    areas.set(`${tail} ${head}`, cross(subtract(b, a), subtract(c, a)));
  }
  return areas;
}

function creaseSegments(positions: Float64Array, border: Uint32Array, areas: Map<string, Vector>): Uint8Array {
  const segments = Array.from(border.subarray(1), (head, at) => {
    const tail = border[at];
    const [left, right] = [areas.get(`${tail} ${head}`)!, areas.get(`${head} ${tail}`)!];
    const along = normalize(subtract(pointAt(positions, head), pointAt(positions, tail)));
    const bend = Math.atan2(dot(cross(left, right), along), dot(left, right));
    return { isSharp: bend >= SHARP_BEND, size: distanceBetween(positions, tail, head) };
  });
  const least = LEAST_CREASE * segments.reduce((sum, { size }) => sum + size, 0);
  const held = new Uint8Array(segments.length);
  for (let at = 0, start = 0, run = 0; at < segments.length; at++) {
    [start, run] = segments[at].isSharp ? [start, run + segments[at].size] : [at + 1, 0];
    if (run >= least) held.fill(1, start, at + 1);
  }
  return held;
}

function planeOf(
  { surface: { positions, triangles }, triangleFaces }: Segmentation,
  face: number,
): number[] | undefined {
  return planeThrough(
    positions,
    triangles.filter((_, at) => triangleFaces[Math.floor(at / 3)] === face),
  );
}

/**
 * Labelled faces keep all their borders and corners. Otherwise those on sharp convex creases are held, and so is the
 * plane of a flat face that is held all round.
 * @param layout blocks that fill the unit cube, with one side on each of its faces
 */
export function constraintsOf(segmentation: Segmentation, layout: BlockLayout): Constraints {
  const { positions } = segmentation.surface;
  const areas = areasBesideBorders(segmentation);
  const sideOn = (face: number): PatchSide => layout.boundaries[face].sides[0];
  const cornerOn = (face: number, cubeCorner: number): number =>
    layout.blocks[sideOn(face).patch].corners.findIndex((corner) =>
      layout.cornerCoordinates[corner].every((value, axis) => value === bitOf(cubeCorner, axis)),
    );
  const curves = segmentation.borders.map((border, edge): HeldCurve => {
    const { from, to, left } = CUBE_EDGES[edge];
    return {
      patch: sideOn(left).patch,
      corner: cornerOn(left, from),
      axis: Math.log2(cornerOn(left, to) - cornerOn(left, from)),
      path: pickRows(positions, 3, border),
      held:
        segmentation.source === 'labels'
          ? new Uint8Array(border.length - 1).fill(1)
          : creaseSegments(positions, border, areas),
    };
  });
  const isHeldAt = (corner: number): boolean =>
    [0, 1, 2].every((axis) => curves[edgeAtCorner(corner, axis)].held.at(-bitOf(corner, axis)) === 1);
  const isHeldAllRound = (face: number): boolean =>
    CUBE_EDGES.every(
      ({ left, right }, border) => (left !== face && right !== face) || !curves[border].held.includes(0),
    );
  return {
    curves: curves.filter(({ held }) => held.includes(1)),
    corners: CORNERS.filter(isHeldAt).map((corner) => ({
      patch: sideOn(bitOf(corner, 0)).patch,
      corner: cornerOn(bitOf(corner, 0), corner),
      position: pointAt(positions, segmentation.corners[corner]),
    })),
    planes: FACES.filter(isHeldAllRound).flatMap((face) => {
      const plane = planeOf(segmentation, face);
      return plane ? [{ ...sideOn(face), plane }] : [];
    }),
  };
}
