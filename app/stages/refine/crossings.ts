import { tessellateBoundary } from '../../measure/skin';
import { findSelfCrossings } from '../../mesh/selfCrossings';
import { transferSolid } from '../../spline/insertKnots';
import { cubeSolid, pillowLayout, singleBlockLayout } from '../../spline/layout';
import type { Solid } from '../../spline/solid';
import { length, pointAt, subtract } from '../../vector';
import { Optimiser, type Workshop } from '../optimise/optimiser';
import { Inset, type Ties } from '../optimise/ties';
import type { Segmentation } from '../snapshots';
import { boxAmongCorners } from '../start/blend';
import { drawTowards } from '../start/draw';
import { proportionsOf } from '../start/net';

const MOST_PAIRS = 2000;
/** The reach of an inset, in a model of unit size. */
const RADIUS = 0.04;
const DEEPENING = 1.8;
const SPRING_WEIGHTS = [30, 60, 120, 250, 500, 1000, 2000, 4000];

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

/** A solid like the one given whose boundary is clear of itself: a box, drawn towards it as far as contact allows. */
export function redrawApart(workshop: Workshop, faces: Segmentation, solid: Solid): Solid {
  const cube = cubeSolid(solid.patches.length > 1 ? pillowLayout(0.5) : singleBlockLayout(), solid.knotVectors);
  const box = transferSolid(boxAmongCorners(faces, cube, proportionsOf(faces)), solid);
  const optimiser = new Optimiser(workshop, box, null);
  optimiser.keepsApart = true;
  drawTowards(optimiser, solid.points, SPRING_WEIGHTS);
  optimiser.close();
  return optimiser.solid();
}
