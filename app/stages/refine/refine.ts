import type { Solid } from '../../spline/solid';
import type { Workshop } from '../optimise/optimiser';
import { targetOf, type Target } from '../optimise/target';
import { trySolid } from '../segment/trial';
import type { SegmentResult } from '../snapshots';
import { isWithin } from '../start/net';
import { climb, distanceOf, type Outset, type RefineSettings, type Report } from './climb';
import { crossingsOf, redrawApart } from './crossings';
import { FAR_OFF } from './settle';

export interface RefineInput extends Omit<SegmentResult, 'candidates'> {
  settings: RefineSettings;
}

/** A coarse trial within this many times the tolerance may yet be brought within it. */
const COARSE_REACH = 2;

/** Climbs freely. If that ends in a boundary that crosses itself, climbs again with a guard against contact. */
function climbClear(workshop: Workshop, target: Target, outset: Outset, input: RefineInput, report: Report): Solid {
  const { solid, rms, crosses } = climb(workshop, target, outset, input.settings, report);
  if (!(crosses ?? crossingsOf(solid).length)) return solid;
  const isClear = (start?: Solid): boolean => !!start && isWithin(start, input.settings) && !crossingsOf(start).length;
  const clear = [outset.solid, input.trial].find(isClear) ?? redrawApart(workshop, input.segmentation, outset.solid);
  return climb(workshop, target, { solid: clear, rms, keepsApart: true }, input.settings, report).solid;
}

/** Refines the better of the coarse trial and what the paper's stages made. */
export function refine(workshop: Workshop, input: RefineInput & { solid: Solid }, report: Report): Solid {
  const { segmentation, trial, finerTrial, settings } = input;
  const target = workshop.arena.copy(targetOf(segmentation));
  const isAllowed = (solid: Solid | undefined): solid is Solid => solid !== undefined && isWithin(solid, settings);
  const [{ solid, rmsDistance }] = [trial, input.solid]
    .filter(isAllowed)
    .map((solid) => trySolid(workshop, target, solid, solid === trial ? 1 : undefined))
    .sort((a, b) => a.merit - b.merit);
  const waiting = isAllowed(finerTrial) ? finerTrial : undefined;
  return climbClear(workshop, target, { solid, rms: rmsDistance, waiting }, input, report);
}

/** Refines the finer trial, unless a coarse net might do. This need not wait for the paper's stages. */
export function refineFinerTrial(workshop: Workshop, input: RefineInput, report: Report): Solid | undefined {
  const { segmentation, trial, finerTrial, settings } = input;
  if (!trial || !finerTrial || !isWithin(finerTrial, settings)) return undefined;
  const target = workshop.arena.copy(targetOf(segmentation));
  const rms = distanceOf(workshop, target, trial, FAR_OFF);
  if (rms < COARSE_REACH * settings.tolerance) return undefined;
  return climbClear(workshop, target, { solid: finerTrial, rms: rms / 2 }, input, report);
}
