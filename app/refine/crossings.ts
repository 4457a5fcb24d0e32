import { tessellateBoundary } from '../measure/skin';
import { findSelfCrossings } from '../mesh/selfCrossings';
import { drawTowards } from '../optimise/draw';
import type { Team } from '../optimise/jobs';
import { Inset, type Matches } from '../optimise/matches';
import { Optimiser } from '../optimise/optimiser';
import { transferSolid } from '../spline/insertKnots';
import type { Solid } from '../spline/solid';
import { length, pointAt, subtract } from '../vector';
import { CROSSINGS } from './tuning';

const MOST_PAIRS = 2000;

/** xyz of places where the boundary passes through itself. @param steps of the tessellation along each side */
export const crossingsOf = (solid: Solid, steps?: number): Float64Array =>
  findSelfCrossings(tessellateBoundary(solid, steps), { limit: MOST_PAIRS }).positions;

/**
 * Two walls of a narrow gap pass through each other when the fit's error is wider than the gap. So near each crossing
 * the boundary is aimed a little inside the surface, and deeper each time that it still crosses there.
 */
export function partWalls({ insets }: Matches, crossings: Float64Array, depth: number): void {
  const deepened = new Set<number>();
  for (let crossing = 0; crossing < crossings.length / 3; crossing++) {
    const place = pointAt(crossings, crossing);
    let at = 0;
    const isElsewhere = (): boolean =>
      insets[at + Inset.Radius] > 0 && length(subtract(pointAt(insets.subarray(at), 0), place)) > CROSSINGS.radius / 2;
    while (at < insets.length && isElsewhere()) at += Inset.Length;
    if (at === insets.length || deepened.has(at)) continue;
    deepened.add(at);
    if (insets[at + Inset.Radius] > 0) insets[at + Inset.Depth] *= CROSSINGS.deepening;
    else insets.set([...place, CROSSINGS.radius, depth], at);
  }
}

/** Takes over the insets that parted a coarser net's walls. A finer net needs less, so they are one repair shallower. */
export function resumeParting({ insets }: Matches, earlier: Float32Array): void {
  insets.set(earlier.map((value, at) => (at % Inset.Length === Inset.Depth ? value / CROSSINGS.deepening : value)));
}

/** A solid like the one given whose boundary is clear of itself: its reference, drawn as far as contact allows. */
export function redrawApart(team: Team, reference: Solid, solid: Solid): Solid {
  return Optimiser.use(team, { solid: transferSolid(reference, solid), keepsApart: true }, (optimiser) => {
    drawTowards(optimiser, solid.points, CROSSINGS.springs);
    return optimiser.solid();
  });
}
