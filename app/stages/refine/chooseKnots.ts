import { breaksOf, CUBIC, findSpan, knotsFromBreaks, type KnotVector } from '../../spline/knots';
import { RADIAL } from '../../spline/layout';
import { boostOf } from '../optimise/matcher';
import type { Optimiser } from '../optimise/optimiser';
import { SkinPoint } from '../optimise/skin';
import { subdivide } from '../optimise/tables';
import { Tie } from '../optimise/ties';
import { pointsOnNet } from '../start/net';

/** Cutting a span into m parts is taken to divide its squared error by m to this power. */
const ORDER = 3;
/** Every span is charged this share of the mean error too, so that neighbours stay alike in length. */
const EVENNESS = 0.1;
/** Radial knots in the order that they are added. Detail dies away inwards, so they crowd towards the boundary. */
const RADIAL_KNOTS = [0.65, 0.88, 0.35, 0.96];

/** Per knot class and span: its share of the squared distances. The longer side of a cell takes more of the blame. */
function spanErrors({ problem: { solid, skin, ties, points }, rms }: Optimiser): number[][] {
  const { knotVectors } = solid;
  const errors = knotVectors.map((vector) => breaksOf(vector).slice(1).fill(0));
  const { places, sampleCount, markCount } = ties!;
  const point = new SkinPoint(skin, knotVectors, points[0]);
  for (let at = 0; at < Tie.Length * (sampleCount + markCount); at += Tie.Length) {
    const distance = places[at + Tie.Distance];
    if (distance < rms / 2) continue;
    const error = (places[at + Tie.Area] || 0.25 / sampleCount) * distance ** 2 * boostOf(distance, rms);
    point.moveTo(places[at + Tie.Sheet], places[at + Tie.U], places[at + Tie.V]);
    const sides = skin.sheets[point.sheet].knotClasses.map((knotClass, axis) => {
      const { knots } = knotVectors[knotClass];
      const span = findSpan(knotVectors[knotClass], axis ? point.v : point.u);
      const speed = Math.hypot(point.frame[3 + 3 * axis], point.frame[4 + 3 * axis], point.frame[5 + 3 * axis]);
      return { knotClass, span: span - CUBIC, blame: (speed * (knots[span + 1] - knots[span])) ** 2 + 1e-30 };
    });
    for (const { knotClass, span, blame } of sides)
      errors[knotClass][span] += (error * blame) / (sides[0].blame + sides[1].blame);
  }
  const mean = errors.flat().reduce((sum, error) => sum + error, 1e-30) / errors.flat().length;
  return errors.map((spans) => spans.map((error) => error + EVENNESS * mean));
}

/** The radial count that suits a pillow of this many points. */
const radialCountFor = (points: number): number => Math.max(CUBIC + 1, Math.round(4 + 0.45 * Math.log2(points / 1500)));

function radialKnots(present: KnotVector, count: number): KnotVector {
  const breaks = breaksOf(present);
  while (breaks.length + 2 < count) {
    const widest = breaks.reduce(
      (best, _, at) => (breaks[at + 1] - breaks[at] > breaks[best + 1] - breaks[best] ? at : best),
      0,
    );
    const graded = RADIAL_KNOTS.find((knot) => breaks.every((other) => Math.abs(other - knot) > 0.03));
    breaks.push(graded ?? (breaks[widest] + breaks[widest + 1]) / 2);
    breaks.sort((a, b) => a - b);
  }
  return knotsFromBreaks(breaks);
}

/**
 * Finer knots: spans are cut, one more part at a time, wherever that removes the most error per added point.
 * @param limit the counts not to pass. Where they allow no more than `mostPoints`, the result has exactly those.
 */
export function chooseKnots(optimiser: Optimiser, mostPoints: number, limit?: readonly number[]): KnotVector[] {
  const { knotVectors } = optimiser.problem.solid;
  const errors = spanErrors(optimiser);
  const parts = errors.map((spans) => spans.map(() => 1));
  const net = errors.map((spans) => spans.length + CUBIC);
  if (net.length > RADIAL) {
    const isLast = limit && pointsOnNet(limit) <= mostPoints;
    const wanted = isLast ? limit[RADIAL] : Math.min(radialCountFor(mostPoints), limit?.[RADIAL] ?? Infinity);
    while (net[RADIAL] < wanted && pointsOnNet(net.with(RADIAL, net[RADIAL] + 1)) <= mostPoints) net[RADIAL]++;
  }
  for (;;) {
    let best = { gain: 0, axis: -1, span: 0 };
    for (const axis of [0, 1, 2]) {
      const points = pointsOnNet(net.with(axis, net[axis] + 1));
      if (points > mostPoints || net[axis] >= (limit?.[axis] ?? Infinity)) continue;
      parts[axis].forEach((count, span) => {
        const gain = (errors[axis][span] * (count ** -ORDER - (count + 1) ** -ORDER)) / (points - pointsOnNet(net));
        if (gain > best.gain) best = { gain, axis, span };
      });
    }
    if (best.axis < 0) break;
    parts[best.axis][best.span]++;
    net[best.axis]++;
  }
  return knotVectors.map((vector, knotClass) =>
    knotClass === RADIAL
      ? radialKnots(vector, net[RADIAL])
      : knotsFromBreaks(subdivide(vector, (span) => parts[knotClass][span])),
  );
}
