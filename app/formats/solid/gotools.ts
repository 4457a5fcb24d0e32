import { InputError } from '../../errors';
import type { LoosePatch } from '../../spline/assemble';
import { pointCount } from '../../spline/knots';
import { knotsOf, type Solid } from '../../spline/solid';
import { perAxis } from '../../vector';
import { counted } from '../../words';
import { checkedKnots, checkedPatch, fromRows, netSize } from './patchChecks';
import { countedFrom, type Reading } from './solidFile';
import { TextWriter } from './text';
import { Words } from './words';

const SPLINE_VOLUME = 700;
/** How many parameters a spline curve and a spline surface have. */
const LESSER_SPLINES = new Map([
  [100, 1],
  [200, 2],
]);
const OTHER_VOLUMES = new Map([
  [710, 'trimmed volume'],
  [720, 'parallelepiped'],
  [721, 'sphere'],
  [722, 'cylinder'],
  [723, 'cone'],
  [724, 'torus'],
  [793, 'LR spline'],
]);

export function writeGoTools(solid: Solid): Uint8Array {
  const out = new TextWriter();
  solid.patches.forEach(({ pointIds, weights }, patch) => {
    out.lines(`${SPLINE_VOLUME} 1 0 0`, `3 ${weights ? 1 : 0}`);
    for (const vector of knotsOf(solid, patch))
      out.lines(`${pointCount(vector)} ${vector.degree + 1}`, vector.knots.join(' '));
    if (weights) out.weightedPoints(solid.points, pointIds, weights);
    else out.points(solid.points, pointIds);
  });
  return out.bytes();
}

export function readGoTools(text: string): Reading {
  const words = new Words(text);
  const patches: LoosePatch[] = [];
  let others = 0;
  do {
    const type = words.integer('the type of an object');
    const parameters = LESSER_SPLINES.get(type);
    if (type !== SPLINE_VOLUME && !parameters) {
      const name = OTHER_VOLUMES.has(type) ? ` (${OTHER_VOLUMES.get(type)})` : '';
      words.fail(`this is an object of type ${type}${name}. Pillowfit reads spline volumes, of type ${SPLINE_VOLUME}.`);
    }
    words.numbers(2, 'version numbers');
    words.numbers(words.count('colour values'), 'colour values');
    if (parameters) skipSpline(words, parameters);
    else patches.push(readPatch(words, `Patch ${patches.length + 1}`));
    if (parameters) others++;
  } while (!words.ended);
  const left = counted(others, 'curve or surface', 'curves or surfaces');
  if (patches.length === 0) throw new InputError(`There is no volume in this file, only ${left}.`);
  return { patches, patchLabels: countedFrom(1, patches), warnings: others > 0 ? [`Left out: ${left}.`] : [] };
}

function skipSpline(words: Words, parameters: number): void {
  let size = words.integer('the dimension', 1) + words.integer('the rational flag', 0, 1);
  for (let axis = 0; axis < parameters; axis++) {
    const count = words.count('control points');
    words.numbers(count + words.integer('an order'), 'knots');
    size *= count;
  }
  words.numbers(size, 'coordinates');
}

function readPatch(words: Words, place: string): LoosePatch {
  words.integer('the dimension', 3, 3);
  const isRational = words.integer('the rational flag', 0, 1) === 1;
  const knotVectors = perAxis((axis) => {
    const [count, order] = [words.count('control points'), words.integer('an order')];
    const knots = words.numbers(count + order, 'knots');
    return checkedKnots({ degree: order - 1, knots }, `${place}, knots along ${'uvw'[axis]}`);
  });
  const values = words.numbers((isRational ? 4 : 3) * netSize(knotVectors), 'coordinates');
  return checkedPatch(place, { knotVectors, ...(isRational ? fromRows(values) : { points: values }) }, true);
}
