import { add, cross, dot, length, normalize, rotate, scale, subtract, type Vector } from '../../app/vector';
import type { Ray } from '../geometry/pick';
import { extentAlong } from '../geometry/segments';

/** An orthographic view of the unit frame. */
export interface Camera {
  right: Vector;
  up: Vector;
  /** The point in the middle of the view. */
  target: Vector;
  /** The length that half the view's height shows. */
  halfHeight: number;
}

/** In CSS pixels. */
export interface ViewSize {
  width: number;
  height: number;
}

/** CSS pixels from the view's top left corner. */
export type ScreenPoint = [x: number, y: number];

export const towardsEye = ({ right, up }: Camera): Vector => cross(right, up);
export const lengthPerPixel = (camera: Camera, { height }: ViewSize): number => (2 * camera.halfHeight) / height;

export const STANDARD_VIEWS = {
  isometric: [1, -1.3, 0.85],
  front: [0, -1, 0],
  back: [0, 1, 0],
  left: [-1, 0, 0],
  right: [1, 0, 0],
  top: [0, 0, 1],
  bottom: [0, 0, -1],
} satisfies Record<string, Vector>;

/** Looks from a direction with z up, or with y up when looking along z. */
export function lookFrom(camera: Pick<Camera, 'target' | 'halfHeight'>, direction: Vector): Camera {
  const eye = normalize(direction);
  const right = normalize(cross(Math.abs(eye[2]) > 0.999 ? [0, 1, 0] : [0, 0, 1], eye));
  return { ...camera, right, up: cross(eye, right) };
}

export const HOME_CAMERA = lookFrom({ target: [0, 0, 0], halfHeight: 0.5 }, STANDARD_VIEWS.isometric);

/** Keeps the direction, and shows all the points with a margin. */
export function frame(camera: Camera, size: ViewSize, points: ArrayLike<number>): Camera {
  const MARGIN = 1.22;
  const axes = [camera.right, camera.up, towardsEye(camera)];
  const extents = axes.map((axis) => extentAlong(points, axis));
  const [halfWidth, halfHeight] = extents.map(([low, high]) => (high - low) / 2);
  return {
    ...camera,
    target: axes.map((axis, at) => scale(axis, (extents[at][0] + extents[at][1]) / 2)).reduce(add),
    halfHeight: MARGIN * Math.max(halfHeight, (halfWidth * size.height) / size.width, 0.01),
  };
}

/** Rolls the model under the pointer. No axis is special, since a mesh may lie any way up. */
export function orbit(camera: Camera, [dx, dy]: ScreenPoint): Camera {
  const RADIANS_PER_PIXEL = 0.008;
  const turn = add(scale(camera.up, -dx), scale(camera.right, -dy));
  const [axis, angle] = [normalize(turn), length(turn) * RADIANS_PER_PIXEL];
  const right = normalize(rotate(camera.right, axis, angle));
  return { ...camera, right, up: normalize(cross(rotate(towardsEye(camera), axis, angle), right)) };
}

export function pan(camera: Camera, size: ViewSize, [dx, dy]: ScreenPoint): Camera {
  const shift = scale(add(scale(camera.right, -dx), scale(camera.up, dy)), lengthPerPixel(camera, size));
  return { ...camera, target: add(camera.target, shift) };
}

/** Magnifies by `factor`, and keeps in place what lies under `at`. */
export function zoom(camera: Camera, size: ViewSize, factor: number, at: ScreenPoint): Camera {
  const halfHeight = Math.max(1e-4, Math.min(5, camera.halfHeight / factor));
  const fixed = rayThrough(camera, size, at).origin;
  const target = add(fixed, scale(subtract(camera.target, fixed), halfHeight / camera.halfHeight));
  return { ...camera, halfHeight, target };
}

export function rayThrough(camera: Camera, size: ViewSize, [x, y]: ScreenPoint): Ray {
  return {
    origin: pan(camera, size, [size.width / 2 - x, size.height / 2 - y]).target,
    direction: scale(towardsEye(camera), -1),
  };
}

export function project(camera: Camera, size: ViewSize, point: Vector): ScreenPoint {
  const pixels = scale(subtract(point, camera.target), 1 / lengthPerPixel(camera, size));
  return [size.width / 2 + dot(pixels, camera.right), size.height / 2 - dot(pixels, camera.up)];
}
