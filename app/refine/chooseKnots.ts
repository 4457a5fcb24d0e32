import { BoundaryPoint, type Boundary } from '../optimise/boundary';
import { boostOf, Match } from '../optimise/matches';
import { Optimiser } from '../optimise/optimiser';
import { subdivide } from '../optimise/tables';
import { chainKnots, chainsOf, PointCounter, type Chains } from '../spline/chains';
import { breaksOf, CUBIC, findSpan, knotsFromBreaks, pointCount, type KnotVector } from '../spline/knots';
import { axesOfSide } from '../spline/solid';
import { GROWTH } from './tuning';

/** Per chain and span: its share of the squared distances. The longer side of a cell takes more of the blame. */
function spanErrors({ problem: { solid, boundary, matches, points }, rms }: Optimiser, chains: Chains): number[][] {
  const { knotVectors } = solid;
  const errors = chainKnots(solid, chains).map((vector) => breaksOf(vector).slice(1).fill(0));
  const { places, boundaryCount, targetCount } = matches!;
  const point = new BoundaryPoint(boundary, knotVectors, points[0]);
  for (let at = 0; at < Match.Length * (boundaryCount + targetCount); at += Match.Length) {
    const distance = places[at + Match.Distance];
    if (distance < rms / 2) continue;
    const error = (places[at + Match.Area] || 0.25 / boundaryCount) * distance ** 2 * boostOf(distance, rms);
    point.moveTo(places[at + Match.Side], places[at + Match.U], places[at + Match.V]);
    const { patch, side, knotClasses } = boundary.sides[point.side];
    const shares = axesOfSide(side).map((patchAxis, axis) => {
      const vector = knotVectors[knotClasses[axis]];
      const span = findSpan(vector, axis ? point.v : point.u);
      const speed = Math.hypot(point.frame[3 + 3 * axis], point.frame[4 + 3 * axis], point.frame[5 + 3 * axis]);
      const { chain, reversed } = chains.links[patch][patchAxis];
      const blame = (speed * (vector.knots[span + 1] - vector.knots[span])) ** 2 + 1e-30;
      return { chain, span: reversed ? pointCount(vector) - 1 - span : span - CUBIC, blame };
    });
    for (const { chain, span, blame } of shares)
      errors[chain][span] += (error * blame) / (shares[0].blame + shares[1].blame);
  }
  const mean = errors.flat().reduce((sum, error) => sum + error, 1e-30) / errors.flat().length;
  return errors.map((spans, chain) =>
    spans.map(
      (error, span) => (chains.twisted[chain] ? (error + spans.at(-1 - span)!) / 2 : error) + GROWTH.evenness * mean,
    ),
  );
}

/** The chains that cross a shell: no free side runs along them, and just one end, 0 or 1, lies on the boundary. */
function depthChains({ sides }: Boundary, { links, twisted }: Chains): Map<number, number> {
  const ends = twisted.map((isTwisted): number => (isTwisted ? 3 : 0));
  for (const { patch, side } of sides)
    links[patch].forEach(({ chain, reversed }, axis) => {
      ends[chain] |= axis === side >> 1 ? 1 << ((side & 1) ^ Number(reversed)) : 3;
    });
  return new Map(ends.flatMap((bits, chain) => (bits === 1 || bits === 2 ? [[chain, bits - 1] as const] : [])));
}

/** Knots for `count` points that crowd towards one end. */
function gradedKnots(present: KnotVector, count: number, end: number): KnotVector {
  const breaks = breaksOf(present);
  const graded = GROWTH.gradedKnots.map((knot) => (end ? knot : 1 - knot));
  while (breaks.length + 2 < count) {
    const widest = breaks.reduce(
      (best, _, at) => (breaks[at + 1] - breaks[at] > breaks[best + 1] - breaks[best] ? at : best),
      0,
    );
    const unused = graded.find((knot) => breaks.every((other) => Math.abs(other - knot) > 0.03));
    breaks.push(unused ?? (breaks[widest] + breaks[widest + 1]) / 2);
    breaks.sort((a, b) => a - b);
  }
  return knotsFromBreaks(breaks);
}

/**
 * Finer knots for each chain: spans are cut, one more part at a time, wherever that removes the most error per added point.
 * @param limit the counts not to pass. Where they allow no more than `mostPoints`, the result has exactly those.
 */
export function chooseKnots(optimiser: Optimiser, mostPoints: number, limit?: readonly number[]): KnotVector[] {
  const { solid, boundary } = optimiser.problem;
  const chains = chainsOf(solid);
  const [counter, depths, errors] = [
    new PointCounter(solid, chains),
    depthChains(boundary, chains),
    spanErrors(optimiser, chains),
  ];
  const parts = errors.map((spans) => spans.map(() => 1));
  const net = errors.map((spans) => spans.length + CUBIC);
  const hasRoom = (chain: number, added: number): boolean =>
    net[chain] + added <= (limit?.[chain] ?? Infinity) &&
    counter.count(net.with(chain, net[chain] + added)) <= mostPoints;

  const isLast = limit && counter.count(limit) <= mostPoints;
  const depthSpans = 1 + GROWTH.depthRate * Math.log2(mostPoints / solid.patches.length / GROWTH.depthPoints);
  for (const chain of depths.keys())
    while ((isLast || net[chain] < CUBIC + Math.round(depthSpans)) && hasRoom(chain, 1)) net[chain]++;

  const open = new Set([...net.keys()].filter((chain) => !depths.has(chain)));
  while (open.size > 0) {
    const growth = counter.growth(net);
    let best = { gain: -1, chain: 0, span: 0 };
    for (const chain of open)
      parts[chain].forEach((count, span) => {
        const gain = (errors[chain][span] * (count ** -GROWTH.order - (count + 1) ** -GROWTH.order)) / growth[chain];
        if (gain > best.gain) best = { gain, chain, span };
      });
    const { chain, span } = best;
    const cut = new Set([span, chains.twisted[chain] ? parts[chain].length - 1 - span : span]);
    if (!hasRoom(chain, cut.size)) open.delete(chain);
    else
      for (const each of cut) {
        parts[chain][each]++;
        net[chain]++;
      }
  }
  return chainKnots(solid, chains).map((vector, chain) =>
    depths.has(chain)
      ? gradedKnots(vector, net[chain], depths.get(chain)!)
      : knotsFromBreaks(subdivide(vector, (span) => parts[chain][span])),
  );
}
