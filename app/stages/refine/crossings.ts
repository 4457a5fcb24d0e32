import { tessellateBoundary } from '../../measure/skin';
import { findSelfCrossings } from '../../mesh/selfCrossings';
import type { Solid } from '../../spline/solid';
import { Inset, type Ties } from '../optimise/ties';
import { length, pointAt, subtract } from '../../vector';

const MOST_PAIRS = 2000;
/** The reach of an inset, in a model of unit size. */
const RADIUS = 0.04;
const DEEPENING = 1.8;

/** xyz of places where the boundary passes through itself. @param steps of the tessellation along each side */
export const crossingsOf = (solid: Solid, steps?: number): Float64Array =>
  findSelfCrossings(tessellateBoundary(solid, steps), { limit: MOST_PAIRS }).positions;

/**
 * Two walls of a narrow gap pass through each other when the fit's error is wider than the gap. So near each crossing
 * the boundary is aimed a little inside the surface, and deeper each time that it still crosses there.
 */
export function partWalls({ insets }: Ties, crossings: Float64Array, depth: number): void {
  const deepened = new Set<number>();
  for (let crossing = 0; crossing < crossings.length / 3; crossing++) {
    const place = pointAt(crossings, crossing);
    let at = 0;
    const isElsewhere = (): boolean =>
      insets[at + Inset.Radius] > 0 && length(subtract(pointAt(insets.subarray(at), 0), place)) > RADIUS / 2;
    while (at < insets.length && isElsewhere()) at += Inset.Length;
    if (at === insets.length || deepened.has(at)) continue;
    deepened.add(at);
    if (insets[at + Inset.Radius] > 0) insets[at + Inset.Depth] *= DEEPENING;
    else insets.set([...place, RADIUS, depth], at);
  }
}
