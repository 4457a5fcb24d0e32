import { expect, it } from 'vitest';
import { boundaryNetOf, BoundaryPoint } from '../../app/optimise/boundary';
import { narrow } from '../../app/optimise/kernels';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, singleBlockLayout } from '../../app/spline/layout';
import { CellCertifier } from '../../app/validity/certifier';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';

const cube = () =>
  layoutSolid(
    singleBlockLayout(),
    [4, 4, 4].map((count) => uniformKnots(count)),
  );

it('walks from a corner of any side to a point on each edge that leaves that corner', () => {
  const solid = cube();
  const point = new BoundaryPoint(boundaryNetOf(solid), solid.knotVectors, narrow(solid.points, new Float32Array(256)));
  const middle = (Math.min(...solid.points) + Math.max(...solid.points)) / 2;
  for (let side = 0; side < 6; side++)
    for (let corner = 0; corner < 4; corner++)
      for (let axis = 0; axis < 3; axis++) {
        point.moveTo(side, corner & 1, corner >> 1);
        const target = Float32Array.from(point.frame.subarray(0, 3));
        target[axis] += 0.05 * Math.sign(middle - target[axis]);
        expect(point.approach(target, 0)).toBeLessThan(1e-10);
      }
});

it('finds the neck of a cell, and none in a plain one', () => {
  const solid = cube();
  const certifier = new CellCertifier(solid, bernsteinKernel());
  expect(certifier.neckOf(0, 0, 0, 0)).toBeUndefined();
  // dx/du = (u - 0.3)² + 0.001, by its Bernstein coefficients.
  const xs = [0.091, -0.209, 0.491].reduce((sums, slope) => [...sums, sums.at(-1)! + slope / 3], [0]);
  solid.patches[0].pointIds.forEach((id, at) => (solid.points[3 * id] = xs[at % 4]));
  expect(certifier.neckOf(0, 0, 0, 0)![0]).toBeCloseTo(0.3, 2);
});
