import { patchEvaluator } from '../../app/spline/evaluate';
import { axesOfSide } from '../../app/spline/solid';
import { add, cross, dot, normalize, pointAt, scale, type Vector } from '../../app/vector';
import { determinantOf, scaledJacobianOf } from './quantities';
import type { SampledSolid } from './sampledSolid';
import type { SolidPoint } from './sampleGrid';

/** The spline's own values at a point. */
export interface Reading extends SolidPoint {
  /** In the unit frame. */
  position: Vector;
  scaledJacobian: number;
  /** In the model's units. */
  determinant: number;
  /** The unit normal, if the point is on the boundary. */
  outwards?: Vector;
  /** The names of the boundaries that it lies on. */
  boundaries: string[];
}

export function readAt({ solid, size, patches }: SampledSolid, { patch, parameters }: SolidPoint): Reading {
  const frame = patchEvaluator(solid, patch)(...parameters);
  const { sampleGrid, freeSides } = patches[patch];
  const onSides = freeSides.filter(
    (side) => parameters[side >> 1] === sampleGrid.breaks[side >> 1].at(side & 1 ? -1 : 0),
  );
  const normals = onSides.map((side) => {
    const [first, second] = axesOfSide(side).map((axis) => pointAt(frame, 1 + axis));
    const normal = normalize(cross(first, second));
    return scale(normal, Math.sign(dot(normal, pointAt(frame, 1 + (side >> 1)))) * (side & 1 ? 1 : -1));
  });
  // Where the Jacobian is not positive the tangents do not tell inside from outside.
  const scaledJacobian = scaledJacobianOf(frame);
  return {
    patch,
    parameters,
    position: pointAt(frame, 0),
    scaledJacobian,
    determinant: determinantOf(frame) * size ** 3,
    outwards: normals.length > 0 && scaledJacobian > 0 ? normalize(normals.reduce(add)) : undefined,
    boundaries: solid.boundaries
      .filter(({ sides }) => sides.some((own) => own.patch === patch && onSides.includes(own.side)))
      .map(({ name }) => name),
  };
}
