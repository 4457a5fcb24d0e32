import { CUBIC } from '../../spline/knots';
import { countsOf, type Solid } from '../../spline/solid';
import type { BernsteinKernel } from '../../validity/kernel';
import { distanceBetween } from '../../vector';
import { BoxCounter, indicesIn, stridesOf } from './grid';
import { MARGINS, QualityFloors, type Cell } from './qualityFloors';

/** A cell is asked for this share of the quality that it has in the valid solid. */
const KEPT_SHARE = 0.7;
/** From this pass on, cells are asked for one step less in each pass. */
const PATIENT_PASSES = 12;
/** From this pass on, the displacement is halved everywhere in each pass. */
const HOPEFUL_PASSES = PATIENT_PASSES + MARGINS.length + 4;
const MAX_PASSES = HOPEFUL_PASSES + 8;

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

/** The marked points and their neighbours. */
function widened(solid: Solid, marks: Uint8Array): Uint8Array {
  const wider = marks.slice();
  forEachLeg(solid, (tail, head) => {
    wider[tail] |= marks[head];
    wider[head] |= marks[tail];
  });
  return wider;
}

/** Evens out the displacement of the marked points, by Jacobi sweeps on the sum of the legs' squared strains. */
function diffuse(solid: Solid, marks: Uint8Array, sweeps: number, displacement: Float64Array): void {
  const ends: number[] = [];
  const weights: number[] = [];
  const totals = new Float64Array(marks.length);
  forEachLeg(solid, (tail, head) => {
    if (!(marks[tail] | marks[head])) return;
    const weight = 1 / distanceBetween(solid.points, tail, head) ** 2;
    ends.push(3 * tail, 3 * head);
    weights.push(weight);
    totals[tail] += weight;
    totals[head] += weight;
  });
  const marked: number[] = [];
  marks.forEach((mark, point) => mark && marked.push(point));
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
    for (const point of marked)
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
 * Round the others the displacement from `valid` is evened out, over a region that grows until they pass: there the
 * result has the net's place and the valid solid's shape.
 */
export function approachNet(valid: Solid, net: Float64Array, kernel: BernsteinKernel): Solid {
  const displacement = net.map((value, at) => value - valid.points[at]);
  const moved = { ...valid, points: net.slice() };
  // A solid has fewer cells than points.
  const floors = new QualityFloors(valid, moved, kernel, {
    cellCount: net.length / 3,
    keptShare: KEPT_SHARE,
    mayBeFolded: false,
  });
  let changed: Uint8Array = new Uint8Array(net.length / 3).fill(1);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    changed = failingPoints(valid, changed, (cell) => floors.holds(cell, Math.max(0, pass - PATIENT_PASSES)));
    if (!changed.includes(1)) return moved;
    if (pass < HOPEFUL_PASSES) {
      for (let ring = 0; ring < pass >> 1; ring++) changed = widened(valid, changed);
      diffuse(valid, changed, 2 + pass * pass, displacement);
    } else {
      changed.fill(1);
      displacement.forEach((value, at) => (displacement[at] = value / 2));
    }
    for (let at = 0; at < net.length; at++)
      if (changed[Math.floor(at / 3)]) moved.points[at] = valid.points[at] + displacement[at];
  }
  return valid;
}
