import { knotsOf, type Solid } from '../../spline/solid';
import { pointAt } from '../../vector';

export function writeSplinepy(solid: Solid): Uint8Array {
  const splines = solid.patches.map(({ pointIds }, patch) => ({
    SplineType: 'BSpline',
    para_dim: 3,
    dim: 3,
    degrees: knotsOf(solid, patch).map(({ degree }) => degree),
    knot_vectors: knotsOf(solid, patch).map(({ knots }) => [...knots]),
    control_points: Array.from(pointIds, (id) => pointAt(solid.points, id)),
  }));
  const file = { Name: 'SplineSet', NumberOfSplines: splines.length, Base64Encoding: false, SplineList: splines };
  return new TextEncoder().encode(`${JSON.stringify(file)}\n`);
}
