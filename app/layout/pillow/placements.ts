import type { HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import { add, boundingBox, distanceBetween, dot, normalize, perAxis, pointAt, scale, type Vector } from '../../vector';
import { alignWithNormals, principalFrame, turnFrame, vertexAreas, verticesOf, type Frame } from '../frames';
import { axisAfter, bitOf, CORNERS } from './cube';
import { alongSpine } from './spine';

/** Placements whose corners are all this close, in a model of unit size, count as one. */
const SAME_PLACEMENT = 0.04;
const EIGHTH_TURN = Math.PI / 4;

/** The vertices that lie furthest towards the corners of the points' box in a frame, once it is squeezed to a cube. */
function boxCorners(points: readonly Vector[], frame: Frame, squeeze = 1): number[] {
  const local = points.map((point) => perAxis((axis) => dot(point, frame[axis])));
  const { low, high } = boundingBox(local.flat());
  const corners: number[] = [];
  for (const corner of CORNERS) {
    const direction = perAxis((axis) => (2 * bitOf(corner, axis) - 1) / (high[axis] - low[axis]) ** squeeze);
    const reaches = local.map((point, vertex) => (corners.includes(vertex) ? -Infinity : dot(point, direction)));
    corners.push(reaches.reduce((best, reach, vertex) => (reach > reaches[best] ? vertex : best), 0));
  }
  return corners;
}

/**
 * The same for each end of a long shape by itself, in its own box: one end may be far thinner than the other, or lie
 * to one side of it.
 */
function endCorners(points: readonly Vector[], frame: Frame, share: number): number[] {
  const along = points.map((point) => dot(point, frame[0]));
  const [low, high] = [Math.min(...along), Math.max(...along)];
  const ends = [(value: number) => value - low, (value: number) => high - value].map((depthOf) => {
    const vertices = along.flatMap((value, vertex) => (depthOf(value) <= share * (high - low) ? [vertex] : []));
    const end = vertices.map((vertex) => points[vertex]);
    return boxCorners(end, frame).map((at) => vertices[at]);
  });
  return CORNERS.map((corner) => ends[bitOf(corner, 0)][corner]);
}

/** Frames spread evenly over all rotations, by an additive recurrence with the plastic number's powers. */
function spreadFrame(base: Frame, index: number): Frame {
  const [a, b, c] = [0.8191725134, 0.6710436067, 0.5497004779].map((step) => (0.5 + index * step) % 1);
  const height = 2 * a - 1;
  const ring = Math.sqrt(1 - height * height);
  const parts = [height, ring * Math.cos(2 * Math.PI * b), ring * Math.sin(2 * Math.PI * b)];
  const axis = normalize(base.reduce((sum, direction, at) => add(sum, scale(direction, parts[at])), [0, 0, 0]));
  return turnFrame(base, axis, EIGHTH_TURN * (0.4 + c));
}

function* allPlacements(mesh: HalfEdgeSurface): Generator<number[]> {
  const [points, areas] = [verticesOf(mesh), vertexAreas(mesh)];
  const principal = principalFrame(points, areas);
  const eighthTurns = principal.map((axis) => turnFrame(principal, axis, EIGHTH_TURN));
  const aligned = [principal, ...eighthTurns]
    .map((frame) => alignWithNormals(mesh, frame))
    .sort((a, b) => b.alignment - a.alignment)
    .map(({ frame }) => frame);
  yield boxCorners(points, aligned[0]);
  yield endCorners(points, principal, 0.3);
  yield boxCorners(points, principal);

  const straight = alongSpine(mesh, areas, boxCorners(points, principal)[0]);
  const section = principalFrame(
    straight.map(([, x, y]) => [0, x, y]),
    areas,
  )[0];
  const tube: Frame = [[1, 0, 0], section, [0, -section[2], section[1]]];
  const turnedTube = turnFrame(tube, tube[0], EIGHTH_TURN);
  yield endCorners(straight, tube, 0.15);
  yield boxCorners(straight, tube, 0.5);
  yield endCorners(straight, turnedTube, 0.15);
  yield boxCorners(points, aligned[0], 0);
  for (const frame of [...aligned.slice(1), ...eighthTurns]) yield boxCorners(points, frame);
  yield endCorners(straight, tube, 0.3);
  yield endCorners(straight, turnedTube, 0.3);
  for (let index = 0; index < 64; index++) yield boxCorners(points, spreadFrame(principal, index), index % 2 ? 1 : 0.5);
}

/** The 24 turns of a cube, each as the corner that takes the place of every corner. */
const TURNS = CORNERS.flatMap((origin) =>
  [0, 1, 2].map((first) => {
    const axes = perAxis((axis) =>
      axis === 0 ? first : axis === 1 ? 3 - first - axisAfter(origin, first) : axisAfter(origin, first),
    );
    return CORNERS.map((corner) => axes.reduce((moved, to, axis) => moved ^ (bitOf(corner, axis) << to), origin));
  }),
);

/** Numbers the corners so that the cube's axes follow the model's, as the faces' default names say. */
function alongModelAxes({ positions }: HalfEdgeSurface, corners: number[]): number[] {
  const agreement = (turned: number[]): number =>
    [0, 1, 2].reduce((sum, axis) => {
      const direction = turned.reduce<Vector>(
        (total, vertex, corner) => add(total, scale(pointAt(positions, vertex), 2 * bitOf(corner, axis) - 1)),
        [0, 0, 0],
      );
      return sum + normalize(direction)[axis];
    }, 0);
  return TURNS.map((turn) => turn.map((corner) => corners[corner])).reduce((best, turned) =>
    agreement(turned) > agreement(best) ? turned : best,
  );
}

/** Up to `count` different ways to put the cube's corners on vertices, the most natural first. */
export function cornerPlacements(mesh: HalfEdgeSurface, count: number): number[][] {
  const placements: number[][] = [];
  const isNear = (corners: number[], others: number[]): boolean =>
    corners.every((corner) => others.some((other) => distanceBetween(mesh.positions, corner, other) < SAME_PLACEMENT));
  for (const corners of allPlacements(mesh)) {
    if (corners.some((corner) => corner === undefined) || new Set(corners).size < CORNERS.length) continue;
    if (!placements.some((others) => isNear(corners, others) && isNear(others, corners)))
      placements.push(alongModelAxes(mesh, corners));
    if (placements.length === count) break;
  }
  return placements;
}
