import { formatPoint } from '../mesh/problems';
import { counted, formatCount } from '../words';
import type { FitFigures } from './report';
import type { FitSettings } from './settings';

/** Beyond this RMS distance, over the box diagonal, a solid no longer looks like its model. */
const UNRECOGNISABLE_BEYOND = 2e-2;

/** A place that is this many times the tolerance off is a part left out, though the mean does not show it. */
const LOST_BEYOND = 20;

/** A crease that is this many times the tolerance off has been rounded. */
const ROUNDED_BEYOND = 2;

/** On a fixed net, a crease that is kept may be as far off as any other place, which is a few times the RMS distance. */
const LARGEST_OVER_RMS = 5;

/** A boundary whose area differs from its region's by more than this share has not been followed. */
const MOST_AREA_CHANGE = 0.1;

const short = (value: number): string => value.toExponential(1);

/** Rounds up to two digits, so that asking for the result as a tolerance would be met. */
function roundedUp(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Math.ceil(value / unit) * unit;
}

const nearFarthest = ({ farthestPoint }: FitFigures): string =>
  farthestPoint ? `near ${formatPoint(farthestPoint)}` : 'somewhere';

/** The setting that would give a layout more room for a small part. */
function moreRoom({ layout, patches }: FitFigures, { maxPatches, maxPoints }: FitSettings): string {
  if (layout === 'multiblock' && maxPatches !== undefined) return `--max-patches ${2 * Math.max(patches, maxPatches)}`;
  return `--max-points ${Math.round(roundedUp(3 * maxPoints))}`;
}

function onTolerance(figures: FitFigures, settings: FitSettings): string {
  const [{ rmsError, maxError, controlPoints, layout }, { tolerance, net, maxPoints, maxPatches }] = [
    figures,
    settings,
  ];
  const reached =
    `The RMS distance is ${short(rmsError)} of the diagonal, which misses the tolerance of ${short(tolerance)}. ` +
    `The distance is largest, ${short(maxError)}, ${nearFarthest(figures)}.`;
  const accept = `or accept this with --tolerance ${short(roundedUp(rmsError))}.`;
  if (net) return `${reached} Ask for a larger --net, or leave it out, ${accept}`;
  const used = `${formatCount(controlPoints)} of the ${formatCount(maxPoints)} control points allowed`;
  if (2 * controlPoints < maxPoints) {
    const remedy =
      layout !== 'multiblock'
        ? 'Try other corners or --layout multiblock'
        : maxPatches === undefined
          ? 'Simplify the model there'
          : `Allow more patches, as with ${moreRoom(figures, settings)}`;
    return `${reached} It uses only ${used}: the layout is the limit. ${remedy}, ${accept}`;
  }
  // On real meshes the distance falls about as the square of the spacing, and the points grow as its inverse cube.
  const factor = Math.min(8, Math.max(1.5, (rmsError / tolerance) ** 1.5));
  return `${reached} It uses ${used}. Allow more, as with --max-points ${Math.round(roundedUp(factor * maxPoints))}, ${accept}`;
}

function onTopology(figures: FitFigures, { maxPoints }: FitSettings): string {
  const { genus, shells, inputGenus, inputShells } = figures;
  return (
    `The solid has genus ${genus} and ${counted(shells, 'shell')}, but the model has genus ${inputGenus} and ` +
    `${counted(inputShells, 'shell')}: a hole, a gap or a wall is too fine for the grid. Look ${nearFarthest(figures)}. ` +
    `A finer grid may keep it: give --max-points ${Math.round(roundedUp(4 * maxPoints))}.`
  );
}

function onSmallPart(figures: FitFigures, settings: FitSettings): string {
  const finer = `--tolerance ${short(roundedUp(figures.rmsError / 2))}`;
  const remedy =
    figures.layout === 'multiblock' ? `${finer} and ${moreRoom(figures, settings)}` : '--layout multiblock';
  return (
    `A small part of the model, ${nearFarthest(figures)}, is not followed: the distance there is ` +
    `${short(figures.maxError)} of the diagonal. To keep it, try ${remedy}.`
  );
}

function onCreases({ creaseError, layout, tolerance }: FitFigures): string {
  const remedy =
    layout === 'multiblock'
      ? 'The layout does not follow them all; a lower --tolerance narrows the rounding.'
      : `To keep them, give --layout multiblock${tolerance === null ? ' in place of --method paper' : ''}.`;
  return `Sharp edges are rounded, by up to ${short(creaseError!)} of the diagonal. ${remedy}`;
}

/** A warning for each name that the solid lacks, or has on too unlike an area. @param names of the input's regions */
export function adviceOnNames(
  { boundaryAreas, layout, faces }: FitFigures,
  { faceNames }: FitSettings,
  names: readonly string[] = [],
): string[] {
  const lost = names.filter((name) => !boundaryAreas.some((boundary) => boundary.name === name));
  const remedy = faceNames
    ? 'Leave out --face-names to keep them.'
    : `A ${layout} has just six faces; --layout multiblock keeps every name.`;
  const isRenamed = faceNames && faces === 'labels';
  const advice =
    lost.length > 0 && !isRenamed
      ? [`These names of the model's are not kept: ${lost.map((name) => `"${name}"`).join(', ')}. ${remedy}`]
      : [];
  for (const { name, area, inputArea } of boundaryAreas)
    if (inputArea !== null && Math.abs(area - inputArea) > MOST_AREA_CHANGE * inputArea)
      advice.push(
        (area > 0
          ? `The boundary "${name}" has ${Math.round((100 * area) / inputArea)}% of its region's area.`
          : `The region "${name}" is not kept: no patch side lies on it.`) +
          ' It is too small or too narrow for the layout to follow. Enlarge it, or join it to a neighbour with --region.',
      );
  return advice;
}

/** What a user must know about a result beyond its figures, with the setting that would help. */
export function adviceOn(figures: FitFigures, settings: FitSettings): string[] {
  const advice: string[] = [];
  if (figures.verdict !== 'proved') {
    const remedy =
      settings.layout === 'block'
        ? 'A single block often folds at its corners; the default layout avoids that.'
        : 'If the model lies far from the origin for its size, move it closer.';
    advice.push(`The Jacobian is not proved positive, so a solver may reject this solid. ${remedy}`);
  }
  if (figures.genus !== figures.inputGenus || figures.shells !== figures.inputShells)
    advice.push(onTopology(figures, settings));
  if (figures.stopped) advice.push('The fit was stopped early. This is the best solid found until then.');
  else if (figures.toleranceReached === false) advice.push(onTolerance(figures, settings));
  else if (figures.maxError > LOST_BEYOND * (figures.tolerance ?? Infinity))
    advice.push(onSmallPart(figures, settings));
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
  const usualDistance = figures.tolerance === null ? LARGEST_OVER_RMS * figures.rmsError : 0;
  if (!figures.stopped && (figures.creaseError ?? 0) > Math.max(ROUNDED_BEYOND * settings.tolerance, usualDistance))
    advice.push(onCreases(figures));
  if (figures.selfCrossings > 0)
    advice.push(
      `The boundary passes through itself (${figures.selfCrossings} small triangles of it do), so parts of the solid ` +
        'overlap. More control points or another layout may part them.',
    );
  return advice;
}
