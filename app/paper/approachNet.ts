import { CUBIC } from '../spline/knots';
import { countsOf, stridesOf, type Solid } from '../spline/solid';
import type { BernsteinKernel } from '../validity/kernel';
import { distanceBetween } from '../vector';
import { BoxCounter, indicesIn } from './grid';
import { MOST_LENIENCY, QualityFloors, type Cell } from './qualityFloors';

/** A cell is asked for this share of the quality that it has in the valid solid. */
const KEPT_SHARE = 0.7;
/** How often the displacement is halved everywhere before it is given up. */
const MOST_HALVINGS = 8;

/** One search for failing cells, and the evening out of their points and of some rings round them. */
interface Pass {
  leniency: number;
  rings: number;
  sweeps: number;
}

const growing = (length: number, leniency: number): Pass[] =>
  Array.from({ length }, (_, pass) => ({ leniency, rings: pass >> 1, sweeps: 2 + pass * pass }));

/**
 * Each is tried on the untouched net, until one leaves no cell failing. The first asks for good cells, which spreads
 * too far where the valid solid is far from the net. The second eases only the weakest. The last mends only the folds.
 */
const ATTEMPTS: Pass[][] = [
  growing(14, 2),
  [...new Array<Pass>(16).fill({ leniency: 4, rings: 0, sweeps: 3 }), ...growing(8, MOST_LENIENCY)],
  growing(16, MOST_LENIENCY),
];

/** Calls `visit` with the two points of each control leg; once for each patch that has the leg. */
function forEachLeg(solid: Solid, visit: (tail: number, head: number) => void): void {
  solid.patches.forEach(({ pointIds }, patch) => {
    const counts = countsOf(solid, patch);
    stridesOf(counts).forEach((stride, axis) => {
      const run = stride * counts[axis];
      for (let block = 0; block < pointIds.length; block += run)
        for (let at = block; at < block + run - stride; at++) visit(pointIds[at], pointIds[at + stride]);
    });
  });
}

/** The flagged points and their neighbours. */
function widened(solid: Solid, flags: Uint8Array): Uint8Array {
  const wider = flags.slice();
  forEachLeg(solid, (tail, head) => {
    wider[tail] |= flags[head];
    wider[head] |= flags[tail];
  });
  return wider;
}

/** Evens out the displacement of the flagged points, by Jacobi sweeps on the sum of the legs' squared strains. */
function diffuse(solid: Solid, flags: Uint8Array, sweeps: number, displacement: Float64Array): void {
  const ends: number[] = [];
  const weights: number[] = [];
  const totals = new Float64Array(flags.length);
  forEachLeg(solid, (tail, head) => {
    if (!(flags[tail] | flags[head])) return;
    const weight = 1 / distanceBetween(solid.points, tail, head) ** 2;
    ends.push(3 * tail, 3 * head);
    weights.push(weight);
    totals[tail] += weight;
    totals[head] += weight;
  });
  const flagged: number[] = [];
  flags.forEach((flag, point) => flag && flagged.push(point));
  const pulls = new Float64Array(displacement.length);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let leg = 0; leg < weights.length; leg++)
      for (let axis = 0; axis < 3; axis++) {
        const tail = ends[2 * leg] + axis;
        const head = ends[2 * leg + 1] + axis;
        const pull = weights[leg] * (displacement[head] - displacement[tail]);
        pulls[tail] += pull;
        pulls[head] -= pull;
      }
    for (const point of flagged)
      for (let at = 3 * point; at < 3 * point + 3; at++) {
        // Damped, since a full Jacobi step never evens out a chequered pattern.
        displacement[at] += (0.8 * pulls[at]) / totals[point];
        pulls[at] = 0;
      }
  }
}

/** Marks the points of the failing cells among those that have a changed point. */
function failingPoints(solid: Solid, changed: Uint8Array, holds: (cell: Cell) => boolean): Uint8Array {
  const failing = new Uint8Array(changed.length);
  const box = new Int32Array(6);
  let index = 0;
  solid.patches.forEach(({ pointIds }, patch) => {
    const counts = countsOf(solid, patch);
    const counter = new BoxCounter(counts);
    counter.load(new Uint8Array(pointIds.length).map((_, at) => changed[pointIds[at]]));
    for (let k = 0; k < counts[2] - CUBIC; k++)
      for (let j = 0; j < counts[1] - CUBIC; j++)
        for (let i = 0; i < counts[0] - CUBIC; i++, index++) {
          box[3] = (box[0] = i) + CUBIC;
          box[4] = (box[1] = j) + CUBIC;
          box[5] = (box[2] = k) + CUBIC;
          if (counter.count(box, 0) === 0 || holds({ index, patch, i, j, k })) continue;
          for (const at of indicesIn(counts, { first: [i, j, k], last: [box[3], box[4], box[5]] }))
            failing[pointIds[at]] = 1;
        }
  });
  return failing;
}

/**
 * A valid solid as near as may be to a net that folds here and there. It is the net itself wherever its cells are good.
 * Round the others the displacement from `valid` is evened out, so that there the
 * result has the net's place and the valid solid's shape.
 */
export function approachNet(valid: Solid, net: Float64Array, kernel: BernsteinKernel): Solid {
  const moved = { ...valid, points: net };
  const pointCount = net.length / 3;
  // A solid has fewer cells than points.
  const floors = new QualityFloors(valid, moved, kernel, {
    cellCount: pointCount,
    keptShare: KEPT_SHARE,
    mayBeFolded: false,
  });
  const failingAmong = (flags: Uint8Array, leniency: number): Uint8Array =>
    failingPoints(valid, flags, (cell) => floors.holds(cell, leniency));
  const everyPoint = new Uint8Array(pointCount).fill(1);

  for (const attempt of ATTEMPTS) {
    moved.points = net.slice();
    const displacement = net.map((value, at) => value - valid.points[at]);
    let flags: Uint8Array = everyPoint;
    let firstCount: number | undefined;
    for (const { leniency, rings, sweeps } of attempt) {
      flags = failingAmong(flags, leniency);
      const count = flags.reduce((sum, flag) => sum + flag);
      if (count === 0) return moved;
      if (count > (firstCount ??= count) && leniency < MOST_LENIENCY) break;
      for (let ring = 0; ring < rings; ring++) flags = widened(valid, flags);
      diffuse(valid, flags, sweeps, displacement);
      for (let at = 0; at < net.length; at++)
        if (flags[Math.floor(at / 3)]) moved.points[at] = valid.points[at] + displacement[at];
    }
  }
  for (let halving = 0; halving < MOST_HALVINGS; halving++) {
    moved.points = moved.points.map((value, at) => (value + valid.points[at]) / 2);
    if (!failingAmong(everyPoint, MOST_LENIENCY).includes(1)) return moved;
  }
  return valid;
}
