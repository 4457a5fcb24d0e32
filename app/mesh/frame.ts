import { add, boundingBox, scale, type Vector } from '../vector';

/** Stages work on the model centred and scaled to a unit box diagonal: model = origin + size * unit. */
export interface UnitFrame {
  origin: Vector;
  size: number;
}

export function unitFrameOf(positions: Float64Array): UnitFrame {
  const { low, high, diagonal } = boundingBox(positions);
  return { origin: scale(add(low, high), 0.5), size: diagonal };
}

export function toUnit({ origin, size }: UnitFrame, points: ArrayLike<number>): Float64Array {
  return new Float64Array(points).map((value, at) => (value - origin[at % 3]) / size);
}

export function toModel({ origin, size }: UnitFrame, points: ArrayLike<number>): Float64Array {
  return new Float64Array(points).map((value, at) => origin[at % 3] + size * value);
}
