import { tessellateBoundary, type Fineness } from '../measure/skin';
import { selfCrossingsOf, withIndex, type SearchSpace } from '../mesh/packetTree';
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
export const crossingsOf = (space: SearchSpace, solid: Solid, steps?: number | Fineness): Float64Array =>
  withIndex(space, tessellateBoundary(solid, steps), (skin) => selfCrossingsOf(space, skin, MOST_PAIRS).positions);

/** A wide inset parts walls surely. A narrow one, in which creases keep their pull, does less harm to a close fit. */
export type InsetWidth = 'wide' | 'narrow';

/**
 * Two walls pass through each other when the fit's error is wider than the gap between them, or when the model has no gap
 * where the layout has one. So near each crossing the boundary stops following the surface and draws back. Where walls
 * have parted it stays.
 */
export function placeInsets(
  { insets }: Matches,
  crossings: Float64Array,
  { rms, attempt, width }: { rms: number; attempt: number; width: InsetWidth },
): void {
  const depth = CROSSINGS.firstDepth * rms * CROSSINGS.deepening ** attempt;
  const radius = Math.min(CROSSINGS.radius, width === 'narrow' ? CROSSINGS.narrowRadius * rms : Infinity);
  for (let at = 0; at < insets.length; at += Inset.Length) insets[at + Inset.Depth] = 0;
  for (let crossing = 0; crossing < crossings.length / 3; crossing++) {
    const place = pointAt(crossings, crossing);
    let at = 0;
    const isElsewhere = (): boolean =>
      insets[at + Inset.Radius] > 0 && length(subtract(pointAt(insets.subarray(at), 0), place)) > radius / 2;
    while (at < insets.length && isElsewhere()) at += Inset.Length;
    if (at === insets.length) continue;
    if (insets[at + Inset.Radius] === 0) insets.set([...place, radius], at);
    insets[at + Inset.Depth] = depth;
    insets[at + Inset.SparesCreases] = Number(width === 'narrow');
  }
}

/** A solid like the one given whose boundary is clear of itself: its reference, drawn as far as contact allows. */
export function redrawApart(team: Team, reference: Solid, solid: Solid): Solid {
  return Optimiser.use(team, { solid: transferSolid(reference, solid), keepsApart: true }, (optimiser) => {
    drawTowards(optimiser, solid.points, CROSSINGS.springs);
    return optimiser.solid();
  });
}
