import { edgePointIds } from '../../optimise/constraints';
import { grevilleOf } from '../../spline/knots';
import { countsOf, knotsOf, pointTotal, sidePointIds, stridesOf, type Solid } from '../../spline/solid';
import { add, distanceBetween, dot, perAxis, pointAt, subtract, type Vector } from '../../vector';
import type { BlockComplex } from './blockComplex';
import { edgesOnCurves } from './constraints';
import { straightenedAt } from './curveSamples';
import type { Straightening } from './straightening';
import { FIRST_NET } from './tuning';
import { numbersWhere } from '../../mesh/cells';

/** In cells. Sheets that meet in a thin block may leave it no thickness at all. */
const SHORTEST_LEG = 1e-3;
const OVERRELAXATION = 1.5;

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

/** Per control point, the neighbours that pull on it: up to `MOST_LEGS` offsets into xyz triples, and their weights. */
interface Legs {
  counts: Uint8Array;
  from: Uint32Array;
  weights: Float64Array;
}

const MOST_LEGS = 12;

function legsOf(boxes: Solid, ranks: Uint8Array): Legs {
  const counts = new Uint8Array(ranks.length);
  const [from, weights] = [new Uint32Array(MOST_LEGS * ranks.length), new Float64Array(MOST_LEGS * ranks.length)];
  const pull = (point: number, other: number): void => {
    if (ranks[other] < ranks[point] || counts[point] === MOST_LEGS) return;
    const end = MOST_LEGS * point + counts[point];
    for (let leg = MOST_LEGS * point; leg < end; leg++) if (from[leg] === 3 * other) return;
    const size = Math.max(SHORTEST_LEG, distanceBetween(boxes.points, point, other));
    from[end] = 3 * other;
    weights[end] = 1 / (size * size);
    counts[point]++;
  };
  boxes.patches.forEach(({ pointIds }, patch) => {
    const own = countsOf(boxes, patch);
    stridesOf(own).forEach((stride, axis) => {
      for (let at = stride; at < pointIds.length; at++) {
        if (at % (stride * own[axis]) < stride) continue;
        pull(pointIds[at], pointIds[at - stride]);
        pull(pointIds[at - stride], pointIds[at]);
      }
    });
  });
  return { counts, from, weights };
}

/** Moves the values of some points past the means of their neighbours'. */
function overrelax({ counts, from, weights }: Legs, points: Uint32Array, values: Float64Array): void {
  for (let at = 0; at < points.length; at++) {
    const point = points[at];
    let x = 0, y = 0, z = 0, total = 0; // prettier-ignore
    for (let leg = MOST_LEGS * point, end = leg + counts[point]; leg < end; leg++) {
      x += weights[leg] * values[from[leg]];
      y += weights[leg] * values[from[leg] + 1];
      z += weights[leg] * values[from[leg] + 2];
      total += weights[leg];
    }
    values[3 * point] += OVERRELAXATION * (x / total - values[3 * point]);
    values[3 * point + 1] += OVERRELAXATION * (y / total - values[3 * point + 1]);
    values[3 * point + 2] += OVERRELAXATION * (z / total - values[3 * point + 2]);
  }
}

/**
 * Spreads the values of some control points over the others, harmonically: first along the boundary, then inwards.
 * @param ranks per point: 2 if its value is given, 1 elsewhere on the boundary, and 0 inside
 */
function spread(boxes: Solid, ranks: Uint8Array, values: Float64Array): void {
  const legs = legsOf(boxes, ranks);
  for (const rank of [1, 0]) {
    const free = numbersWhere(ranks.length, (point) => ranks[point] === rank);
    for (let sweep = 0; sweep < FIRST_NET.spreading; sweep++) overrelax(legs, free, values);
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
