import type { FeatureCurve } from '../../features/features';
import { Polyline } from '../../features/polyline';
import { add, cross, dot, normalize, perAxis, pointAt, scale, subtract, type Vector } from '../../vector';
import type { Frame } from '../frames';
import type { Lattice } from './lattice';
import { EMBEDDING } from './tuning';

/** A place on a curve, in the straightened shape. All but `position` are unit vectors. */
export interface CurveSample {
  position: Vector;
  tangent: Vector;
  /** The surface's normals beside the curve. */
  left: Vector;
  right: Vector;
  faces: readonly number[];
  /** What it costs, per length, to leave this part of the curve out. */
  worth: number;
}

/** A curve on the model, and evenly spaced samples of it from its start to its end. */
export interface SampledCurve extends FeatureCurve {
  line: Polyline;
  samples: CurveSample[];
}

export const reversed = ({ tangent, left, right, faces, ...rest }: CurveSample): CurveSample => ({
  ...rest,
  tangent: scale(tangent, -1),
  left: right,
  right: left,
  faces: faces.toReversed(),
});

/** Where the point at a distance along a curve lies in the straightened shape, roughly. */
export function straightenedAt({ line, samples }: SampledCurve, distance: number): Vector {
  const steps = samples.length - 1;
  const place = (line.isClosed ? (distance / line.length) % 1 : distance / line.length) * steps;
  const step = Math.max(0, Math.min(steps - 1, Math.floor(place)));
  return add(scale(samples[step].position, step + 1 - place), scale(samples[step + 1].position, place - step));
}

/** Follows a curve of the model into a frame, and on through a lattice. */
export function sampleCurve(curve: FeatureCurve, frame: Frame, lattice: Lattice): SampledCurve {
  const { points, normals, corners } = curve;
  const line = new Polyline(points, corners.length === 0);
  const steps = Math.max(line.isClosed ? 12 : 2, Math.ceil(line.length / EMBEDDING.spacing));
  const turned = (vector: Vector): Vector => perAxis((axis) => dot(frame[axis], vector));
  const samples = Array.from({ length: steps + 1 }, (_, step): CurveSample => {
    const distance = (line.length * step) / steps;
    const [[segment], point] = [line.locate(distance), turned(line.at(distance))];
    const [from, to] = [0, 1].map((end) => turned(pointAt(points, segment + end)));
    const [position, ...slopes] = lattice.frameAt(point, point) ??
      lattice.frameAt(point, from) ?? [point, ...frame.map(turned)];
    const cofactors = perAxis((axis) => cross(slopes[(axis + 1) % 3], slopes[(axis + 2) % 3]));
    const through = (columns: Vector[], vector: Vector): Vector =>
      normalize(columns.reduce((sum, column, axis) => add(sum, scale(column, vector[axis])), [0, 0, 0]));
    const [left, right] = [0, 1].map((side) => through(cofactors, turned(pointAt(normals, 2 * segment + side))));
    const worth = EMBEDDING.worth * Math.min(1, Math.abs(curve.bends[segment]) / (Math.PI / 2)) ** 3;
    return { position, worth, tangent: through(slopes, subtract(to, from)), left, right, faces: curve.faces };
  });
  return { ...curve, line, samples };
}
