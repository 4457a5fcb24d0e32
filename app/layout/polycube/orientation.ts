import { HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import type { Surface } from '../../mesh/mesh';
import { cross, dot, perAxis, pointAt, scale } from '../../vector';
import { alignWithNormals, principalFrame, turnFrame, vertexAreas, verticesOf, type Frame } from '../frames';

const EIGHTH_TURN = Math.PI / 4;
/** Two frames are alike if each axis of one has at least this product with an axis of the other. */
const ALIKE = 0.97;
/** Alignment runs from 0.6 for a ball to 1 for a box. */
const NEARLY_AS_ALIGNED = 0.03;

/** The same three directions, ordered and signed to lie nearest the model's axes, as the boundaries' names say. */
function alongModelAxes(frame: Frame): Frame {
  const directions = frame.flatMap((axis) => [axis, scale(axis, -1)]);
  const frames = directions.flatMap((x) =>
    directions.filter((y) => Math.abs(dot(x, y)) < 0.5).map((y): Frame => [x, y, cross(x, y)]),
  );
  const trace = ([x, y, z]: Frame): number => x[0] + y[1] + z[2];
  return frames.reduce((best, other) => (trace(other) > trace(best) ? other : best));
}

/** Unlike frames in which to seek boxes, those whose axes lie nearest the surface's normals first. */
export function boxFrames(surface: Surface): Frame[] {
  const mesh = new HalfEdgeSurface(surface);
  const principal = principalFrame(verticesOf(mesh), vertexAreas(mesh));
  const aligned = [principal, ...principal.map((axis) => turnFrame(principal, axis, EIGHTH_TURN))]
    .map((frame) => alignWithNormals(mesh, frame))
    .sort((a, b) => b.alignment - a.alignment);
  const frames: Frame[] = [];
  for (const { frame } of aligned.filter(({ alignment }) => alignment > aligned[0].alignment - NEARLY_AS_ALIGNED)) {
    const isLike = (other: Frame): boolean =>
      frame.every((axis) => other.some((own) => Math.abs(dot(axis, own)) > ALIKE));
    if (!frames.some(isLike)) frames.push(alongModelAxes(frame));
  }
  return frames;
}

/** Coordinates along a frame's axes. */
export const intoFrame = (frame: Frame, points: Float64Array): Float64Array =>
  points.map((_, at) => dot(frame[at % 3], pointAt(points, Math.floor(at / 3))));

export const outOfFrame = (frame: Frame, points: Float64Array): Float64Array =>
  intoFrame(
    perAxis((axis) => perAxis((row) => frame[row][axis])),
    points,
  );
