import { edgePointIds } from '../../optimise/constraints';
import { grevilleOf } from '../../spline/knots';
import { countsOf, knotsOf, pointTotal, sidePointIds, stridesOf, type Solid } from '../../spline/solid';
import { add, distanceBetween, dot, perAxis, pointAt, subtract, type Vector } from '../../vector';
import type { BlockComplex } from './blockComplex';
import { edgesOnCurves } from './constraints';
import { straightenedAt } from './curveSamples';
import type { Straightening } from './straightening';
import { FIRST_NET } from './tuning';

/** In cells. Sheets that meet in a thin block may leave it no thickness at all. */
const SHORTEST_LEG = 1e-3;

/** Per control point on the boundary, the way that its sides face in the boxes, and the face of one of them. */
function boundaryPoints(boxes: Solid, { freeSides }: BlockComplex): Map<number, { outwards: Vector; face?: number }> {
  const points = new Map<number, { outwards: Vector; face?: number }>();
  for (const side of freeSides)
    for (const id of sidePointIds(boxes, side)) {
      if (!points.has(id)) points.set(id, { outwards: [0, 0, 0], face: side.face });
      points.get(id)!.outwards[side.facing >> 1] = side.facing & 1 ? 1 : -1;
    }
  return points;
}

/**
 * Spreads the values of some control points over the others, harmonically: first along the boundary, then inwards.
 * @param ranks per point: 2 if its value is given, 1 elsewhere on the boundary, and 0 inside
 */
function spread(boxes: Solid, ranks: Uint8Array, values: Float64Array): void {
  const rows = Array.from(ranks, (_, point) => ({
    at: 3 * point,
    from: [] as number[],
    weights: [] as number[],
    total: 0,
  }));
  const pull = (point: number, other: number, weight: number): void => {
    const row = rows[point];
    if (ranks[other] < ranks[point] || row.from.includes(3 * other)) return;
    row.from.push(3 * other);
    row.weights.push(weight);
    row.total += weight;
  };
  boxes.patches.forEach(({ pointIds }, patch) => {
    const counts = countsOf(boxes, patch);
    stridesOf(counts).forEach((stride, axis) => {
      for (let at = stride; at < pointIds.length; at++) {
        if (Math.floor(at / stride) % counts[axis] === 0) continue;
        const weight = Math.max(SHORTEST_LEG, distanceBetween(boxes.points, pointIds[at - stride], pointIds[at])) ** -2;
        pull(pointIds[at], pointIds[at - stride], weight);
        pull(pointIds[at - stride], pointIds[at], weight);
      }
    });
  });
  for (const rank of [1, 0]) {
    const free = rows.filter((_, point) => ranks[point] === rank);
    for (let sweep = 0; sweep < FIRST_NET.spreading; sweep++)
      for (const { at, from, weights, total } of free) {
        let x = 0, y = 0, z = 0; // prettier-ignore
        for (let leg = 0; leg < from.length; leg++) {
          x += weights[leg] * values[from[leg]];
          y += weights[leg] * values[from[leg] + 1];
          z += weights[leg] * values[from[leg] + 2];
        }
        values[at] = x / total;
        values[at + 1] = y / total;
        values[at + 2] = z / total;
      }
  }
}

/**
 * Carries the control points of boxes onto the model, in the frame: by their displacement to the straightened shape, and
 * from there back through the lattice. Those of a path land on its curve, and draw their neighbours along. Those of the
 * boundary land on their faces.
 * @param boxes the complex's roomy blocks
 * @param reach how much further off than the nearest the right side of a wall may lie
 */
export function carryNet(
  boxes: Solid,
  complex: BlockComplex,
  displace: (place: Vector) => Vector,
  straightening: Straightening,
  reach: number,
): Float64Array {
  const { features, frame, lattice } = straightening;
  const boundary = boundaryPoints(boxes, complex);
  const places = Array.from({ length: pointTotal(boxes) }, (_, point) => displace(pointAt(boxes.points, point)));
  const [net, shifts] = [new Float64Array(boxes.points.length), new Float64Array(boxes.points.length)];
  const ranks = Uint8Array.from(places, (_, point) => Number(boundary.has(point)));
  for (const edge of edgesOnCurves(complex)) {
    const [curve, shares] = [features.curves[edge.curve], grevilleOf(knotsOf(boxes, edge.patch)[edge.axis])];
    edgePointIds(boxes, edge).forEach((id, at) => {
      const distance = edge.from + shares[at] * (edge.to - edge.from);
      ranks[id] = 2;
      net.set(
        perAxis((axis) => dot(frame[axis], curve.line.at(distance))),
        3 * id,
      );
      shifts.set(subtract(straightenedAt(curve, distance), places[id]), 3 * id);
    });
  }
  if (complex.paths.length > 0) spread(boxes, ranks, shifts);
  ranks.forEach((rank, point) => {
    if (rank === 2) return;
    const [place, wanted] = [add(places[point], pointAt(shifts, point)), boundary.get(point)];
    const onSurface = straightening.nearest(place, wanted && { ...wanted, reach }).point;
    net.set(wanted ? onSurface : lattice.preimage(place, onSurface), 3 * point);
  });
  return net;
}
