import { CUBIC } from '../../spline/knots';
import { distanceBetween, type Vector } from '../../vector';
import { CUBE_EDGES } from './cube';
import type { Segmentation } from './faces';

/** The size of the nets that faces are tried on, and that refinement starts from. */
export const COARSE_POINTS = 1000;

/** Distinct control points, for a count along x, y and z and, in a pillow, radially. */
export function pointsOnNet([x, y, z, radial = 1]: readonly number[]): number {
  return x * y * z + (radial - 1) * (x * y * z - (x - 2) * (y - 2) * (z - 2));
}

/** The mean length of the four borders along each axis of the cube. */
export function proportionsOf({ borders, surface }: Segmentation): Vector {
  const lengths: Vector = [0, 0, 0];
  borders.forEach((border, edge) => {
    for (let at = 1; at < border.length; at++)
      lengths[CUBE_EDGES[edge].axis] += distanceBetween(surface.positions, border[at - 1], border[at]) / 4;
  });
  return lengths;
}

/**
 * The finest net of at most `mostPoints` whose spans are about equally long along all axes. A short axis gets a
 * little more than its share, since the boundary bends more across a shape than along it.
 * @param radial the count from core to boundary; none for a single block
 */
export function netFor(proportions: Vector, mostPoints: number, radial?: number): number[] {
  const net = [CUBIC + 1, CUBIC + 1, CUBIC + 1, ...(radial ? [radial] : [])];
  const spanLength = (axis: number): number => proportions[axis] ** 0.8 / (net[axis] - CUBIC + 0.5);
  for (;;) {
    const axis = [0, 1, 2].reduce((longest, other) => (spanLength(other) > spanLength(longest) ? other : longest));
    if (pointsOnNet(net.with(axis, net[axis] + 1)) > mostPoints) return net;
    net[axis]++;
  }
}
