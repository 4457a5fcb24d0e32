import { InputError } from '../errors';
import type { FeatureChoice } from '../features/findFeatures';
import type { Regions } from '../features/regions';
import { fewestPoints } from '../layout/coarsen';
import { labelledFaces } from '../layout/pillow/labels';
import { whyNotBall } from '../mesh/boundaryTopology';
import { isBall, type Body } from '../mesh/mesh';
import { DEFAULT_FACE_NAMES, PILLOW_PATCHES } from '../spline/layout';
import type { Solid } from '../spline/solid';
import { formatCount } from '../words';
import { regionsOf } from './regions';
import type { FitSettings } from './settings';

export interface AllowedLayouts {
  pillow: boolean;
  polycube: boolean;
}

/** The setting, if any, that only a ball's six faces can serve. */
function pillowOnlyOption({ method, layout, net, corners, coreSize }: FitSettings): string | undefined {
  const given = {
    '--method paper': method === 'paper',
    [`--layout ${layout}`]: layout === 'pillow' || layout === 'block',
    '--net': net,
    '--corners': corners,
    '--core-size': coreSize,
  };
  return Object.keys(given).find((flag) => given[flag]);
}

/** The regions that a fit makes boundaries of. A pillow has just its six faces, and `faceNames` names six sides. */
function keptRegions(body: Body, settings: FitSettings): Regions | undefined {
  const regions = regionsOf(body, settings);
  return pillowOnlyOption(settings) || (settings.faceNames && !settings.namedRegions) ? undefined : regions;
}

/** What the edges of many patches must follow. */
export const featureChoice = (body: Body, settings: FitSettings): FeatureChoice => ({
  creaseAngle: settings.creaseAngle,
  regions: keptRegions(body, settings),
  cadFaces: body.isCad ? body.triangleLabels : undefined,
});

/** Whether a pillow would round a CAD part's edges, or lose a name. */
function needsManyPatches(body: Body, settings: FitSettings): boolean {
  const regions = keptRegions(body, settings);
  if (body.isCad || !regions) return !!body.isCad;
  const faceNames = regions.names.length === DEFAULT_FACE_NAMES.length ? labelledFaces(body)?.faceNames : undefined;
  return !regions.names.every((name) => faceNames?.includes(name));
}

/**
 * The kinds of layout that a fit may try. Where it may try both, the pillow is kept if it reaches the tolerance.
 * @throws InputError when a setting asks for a layout that the body cannot have
 */
export function allowedLayouts(body: Body, settings: FitSettings): AllowedLayouts {
  const { layout, maxPatches = Infinity } = settings;
  const option = pillowOnlyOption(settings);
  if (option && !isBall(body)) {
    const causes = whyNotBall(body).map(({ cause }) => cause);
    throw new InputError(
      `${causes.join(' ')} ${option} is only for a ball. Leave it out, and the model gets many patches.`,
    );
  }
  if (option && layout === 'multiblock')
    throw new InputError(`${option} is only for a pillow. Leave it out, or leave out --layout multiblock.`);
  if (option && layout !== 'block' && maxPatches < PILLOW_PATCHES)
    throw new InputError(
      `A core and its shell are ${PILLOW_PATCHES} patches. Give --max-patches ${PILLOW_PATCHES}, or --layout block for one.`,
    );
  if (option) return { pillow: true, polycube: false };
  const pillow = isBall(body) && layout === 'auto' && maxPatches >= PILLOW_PATCHES && !needsManyPatches(body, settings);
  return { pillow, polycube: true };
}

/** The error for a body whose simplest layout is past the settings' caps, with the caps that would do. */
export function capsTooLow(simplest: Solid | undefined, { maxPatches = Infinity, maxPoints }: FitSettings): InputError {
  if (!simplest)
    return new InputError(
      'No boxes were found for this model. If it has parts thinner than 1e-3 of its size, thicken or remove them.',
    );
  const [patches, points] = [simplest.patches.length, fewestPoints(simplest)];
  const remedies = [
    ...(patches > maxPatches ? [`--max-patches ${patches}`] : []),
    ...(points > maxPoints ? [`--max-points ${points}`] : []),
  ];
  return new InputError(
    `The simplest layout that was found for this model has ${formatCount(patches)} patches and ${formatCount(points)} control points. ` +
      `Allow at least that, with ${remedies.join(' and ')}.`,
  );
}
