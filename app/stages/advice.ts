import { formatCount } from '../words';
import type { FitFigures } from './report';
import type { FitSettings } from './settings';

/** Beyond this RMS distance, over the box diagonal, a solid no longer looks like its model. */
const UNRECOGNISABLE_BEYOND = 2e-2;

const short = (value: number): string => value.toExponential(1);

/** Rounds up to two digits, so that asking for the result as a tolerance would be met. */
function roundedUp(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Math.ceil(value / unit) * unit;
}

function onTolerance({ rmsError, controlPoints }: FitFigures, { tolerance, net, maxPoints }: FitSettings): string {
  const reached = `The RMS distance is ${short(rmsError)} of the diagonal, which misses the tolerance of ${short(tolerance)}.`;
  const accept = `or accept this with --tolerance ${short(roundedUp(rmsError))}.`;
  if (net) return `${reached} Ask for a larger --net, or leave it out, ${accept}`;
  const used = `${formatCount(controlPoints)} of the ${formatCount(maxPoints)} control points allowed`;
  if (2 * controlPoints < maxPoints)
    return `${reached} It uses only ${used}: the shape is the limit. Try other corners or another --core-size, ${accept}`;
  // On real meshes the distance falls about as the square of the spacing, and the points grow as its inverse cube.
  const factor = Math.min(8, Math.max(1.5, (rmsError / tolerance) ** 1.5));
  return `${reached} It uses ${used}. Allow more, as with --max-points ${Math.round(roundedUp(factor * maxPoints))}, ${accept}`;
}

/** What a user must know about a result beyond its figures, with the setting that would help. */
export function adviceOn(figures: FitFigures, settings: FitSettings): string[] {
  const advice: string[] = [];
  if (figures.verdict !== 'proved') {
    const remedy =
      settings.layout === 'block'
        ? 'A single block often folds at its corners; the default layout, pillow, avoids that.'
        : 'If the model lies far from the origin for its size, move it closer.';
    advice.push(`The Jacobian is not proved positive, so a solver may reject this solid. ${remedy}`);
  }
  if (figures.stopped) advice.push('The fit was stopped early. This is the best solid found until then.');
  else if (figures.toleranceReached === false) advice.push(onTolerance(figures, settings));
  else if (figures.tolerance === null && figures.rmsError > UNRECOGNISABLE_BEYOND)
    advice.push(
      `The boundary is far from the mesh: the RMS distance is ${short(figures.rmsError)} of the diagonal. ` +
        'A larger --net or the default method, refined, would come closer.',
    );
  if (figures.minQualityReached === false && !figures.stopped)
    advice.push(
      `The sampled minimum of the scaled Jacobian is ${figures.minScaledJacobian.toFixed(3)}, short of the ` +
        `${settings.minQuality} asked for. A larger --tolerance leaves more room for it; a sharp tip or edge may bar it.`,
    );
  if (figures.selfCrossings > 0)
    advice.push(
      `The boundary passes through itself (${figures.selfCrossings} small triangles of it do), so parts of the solid ` +
        'overlap. More control points or other corners may part them.',
    );
  return advice;
}
