import { boundingBox, pointAt } from '../vector';
import { counted } from '../words';
import { boundaryTopology } from './boundaryTopology';
import { markUsed, numbersWhere, pickRows, pickTriangles } from './cells';
import { cutAndFill } from './holes';
import { areaAndVolume } from './measures';
import type { LabelledSurface } from './mesh';
import { placesOf } from './problems';
import { drawnToNeighbours } from './relax';
import { percent, REPAIR_LIMITS, repairOf, type Repair } from './repairs';
import { findSelfCrossings, type SelfCrossings } from './selfCrossings';
import { enclosedVolume } from './sheets';
import { gapFrom } from './surfaceGap';

/** The shares of the way to their neighbours by which the corners of crossing triangles move, round by round. */
const SMOOTHING = [0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.5, 0.5];
const CUTS = 6;

export const crossingsOf = (surface: LabelledSurface): SelfCrossings =>
  findSelfCrossings(surface, { limit: REPAIR_LIMITS.crossingPairs + 1 });

/**
 * Mends a closed manifold that crosses itself in a few places. These are smoothed, which undoes folds and spikes, and
 * any that remain are cut out ever more widely and filled (after Attene, A Lightweight Approach to Repairing Digitized
 * Polygon Meshes). Undefined past the limits.
 */
export function mendCrossings(given: LabelledSurface, crossings: SelfCrossings): Repair | undefined {
  const count = crossings.pairs.length / 2;
  const crossingArea = areaAndVolume(pickTriangles(given, Uint32Array.from(new Set(crossings.pairs)))).area;
  if (count > REPAIR_LIMITS.crossingPairs || crossingArea > REPAIR_LIMITS.crossingArea * areaAndVolume(given).area)
    return undefined;

  let surface = given;
  let { pairs } = crossings;
  for (let round = 0; round < SMOOTHING.length + CUTS && pairs.length > 0; round++) {
    const next =
      round < SMOOTHING.length
        ? drawnToNeighbours(surface, pickRows(surface.triangles, 3, pairs), SMOOTHING[round])
        : cutAndFill(surface, widened(surface, pairs, (round - SMOOTHING.length + 1) >> 1));
    if (next) ({ pairs } = crossingsOf((surface = next)));
  }
  if (pairs.length > 0) return undefined;

  const [before, after] = [given, surface].map(boundaryTopology);
  const change = Math.abs(enclosedVolume(surface) / enclosedVolume(given) - 1);
  const { diagonal } = boundingBox(given.positions);
  const outwards = gapFrom(surface, given).largest;
  if (after.genus === null || after.shells !== before.shells) return undefined;
  if (!(change <= REPAIR_LIMITS.volumeChange && outwards <= REPAIR_LIMITS.distance * diagonal)) return undefined;
  const moved = percent(Math.max(outwards, gapFrom(given, surface).largest) / diagonal);
  const what = `${counted(count, 'pair')} of triangles`;
  const genus = after.genus === before.genus ? '' : ` and changed its genus from ${before.genus} to ${after.genus}`;
  return repairOf(
    surface,
    'selfCrossing',
    {
      found: `The surface crosses itself, in ${what}`,
      done: `Mended ${what} that crossed, which moved the surface by up to ${moved} of its diagonal (sampled)${genus}`,
    },
    placesOf([...Array(count).keys()], (pair) => pointAt(crossings.positions, pair)),
  );
}

/** The triangles with some rings of their neighbours. */
export function widened({ positions, triangles }: LabelledSurface, given: Uint32Array, rings: number): Uint32Array {
  let chosen = given;
  for (let ring = 0; ring < rings; ring++) {
    const isNear = markUsed(pickRows(triangles, 3, chosen), positions.length / 3);
    const touches = (at: number): number =>
      isNear[triangles[at]] | isNear[triangles[at + 1]] | isNear[triangles[at + 2]];
    chosen = numbersWhere(triangles.length / 3, (triangle) => touches(3 * triangle) === 1);
  }
  return chosen;
}
