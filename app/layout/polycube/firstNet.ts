import { ClosestPoint } from '../../mesh/closestPoint';
import type { Surface } from '../../mesh/mesh';
import type { TriangleTree } from '../../mesh/triangleTree';
import { CUBIC, uniformKnots, type KnotVector } from '../../spline/knots';
import { cornerPoint, freeSides, pointTotal, polygonLengths, sidePointIds, type Solid } from '../../spline/solid';
import { cross, dot, normalize, perAxis, pointAt, subtract, type Vector } from '../../vector';
import { Lattice } from './lattice';
import { FIRST_NET } from './tuning';

/** A surface, its image under a lattice's map, and that lattice. */
export interface Straightening {
  surface: Surface;
  straightened: Surface;
  tree: TriangleTree;
  lattice: Lattice;
}

/** Per control point on the boundary, the way that its sides face in the boxes. */
function outwardDirections(boxes: Solid): Map<number, Vector> {
  const directions = new Map<number, Vector>();
  for (const side of freeSides(boxes)) {
    const [origin, first, second] = [4, 5, 6].map((corner) =>
      pointAt(boxes.points, cornerPoint(boxes, side.patch, corner)),
    );
    const normal = normalize(cross(subtract(first, origin), subtract(second, origin)));
    for (const id of sidePointIds(boxes, side)) {
      const known = directions.get(id) ?? [0, 0, 0];
      directions.set(
        id,
        perAxis((axis) => known[axis] || Math.round(normal[axis])),
      );
    }
  }
  return directions;
}

/**
 * Carries the control points of boxes onto the model: by their displacement to the straightened shape, and from there
 * back through the lattice. Those of the boundary land on the surface, on the side of a wall that faces as they do.
 * @param reach how much further off than the nearest that side may lie
 */
export function carryNet(
  boxes: Solid,
  displace: (place: Vector) => Vector,
  { surface, tree, lattice }: Straightening,
  reach: number,
): Float64Array {
  const closest = new ClosestPoint(tree);
  const directions = outwardDirections(boxes);
  const net = new Float64Array(boxes.points.length);
  for (let point = 0; point < pointTotal(boxes); point++) {
    const [place, outwards] = [displace(pointAt(boxes.points, point)), directions.get(point)];
    const nearest = closest.find(...place, closest.triangle);
    if (outwards && dot(outwards, pointAt(tree.normals, nearest)) < 0) {
      const limit = Math.sqrt(closest.distanceSquared) + reach;
      closest.findFacing(...place, ...outwards);
      if (!(closest.distanceSquared < limit * limit)) closest.find(...place, nearest);
    }
    const { triangle, u, v } = closest;
    const [a, b, c] = perAxis((corner) => pointAt(surface.positions, surface.triangles[3 * triangle + corner]));
    const onSurface = perAxis((axis) => (1 - u - v) * a[axis] + u * b[axis] + v * c[axis]);
    net.set(outwards ? onSurface : lattice.preimage(place, onSurface), 3 * point);
  }
  return net;
}

/** Uniform knots for each class, by the length of its longest patch and the girth of its patches. */
export function firstKnots(solid: Solid): KnotVector[] {
  const classes = solid.knotVectors.map(() => ({ length: 0, girths: 0, count: 0 }));
  solid.patches.forEach(({ knotClasses }, patch) => {
    const lengths = polygonLengths(solid, patch);
    knotClasses.forEach((knotClass, axis) => {
      const own = classes[knotClass];
      own.length = Math.max(own.length, lengths[axis]);
      own.girths += lengths[(axis + 1) % 3] + lengths[(axis + 2) % 3];
      own.count++;
    });
  });
  return classes.map(({ length, girths, count }) => {
    const span = Math.max(FIRST_NET.leastSpan, Math.min(FIRST_NET.span, (FIRST_NET.slenderness * girths) / count));
    return uniformKnots(CUBIC + Math.max(1, Math.round(length / span)));
  });
}
