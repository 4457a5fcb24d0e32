import { InputError } from '../errors';
import { fewestPoints } from '../layout/coarsen';
import { whyNotBall } from '../mesh/boundaryTopology';
import { isBall, type Body } from '../mesh/mesh';
import { PILLOW_PATCHES } from '../spline/layout';
import type { Solid } from '../spline/solid';
import { formatCount } from '../words';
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
  if (isBall(body) && layout !== 'block' && maxPatches < PILLOW_PATCHES)
    throw new InputError(
      `A core and its shell are ${PILLOW_PATCHES} patches. Give --max-patches ${PILLOW_PATCHES}, or --layout block for one.`,
    );
  return { pillow: isBall(body) && layout !== 'multiblock', polycube: !option };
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
