import { assembleSolid, type LoosePatch } from '../../spline/assemble';
import { pointCount } from '../../spline/knots';
import { knotsOf, type Solid } from '../../spline/solid';
import { perAxis } from '../../vector';
import { checkedKnots, netSize, withoutWeights } from './patchChecks';
import { TextWriter } from './text';
import { Words } from './words';

const SPLINE_VOLUME = 700;

export function writeGoTools(solid: Solid): Uint8Array {
  const out = new TextWriter();
  solid.patches.forEach(({ pointIds }, patch) => {
    out.lines(`${SPLINE_VOLUME} 1 0 0`, '3 0');
    for (const vector of knotsOf(solid, patch))
      out.lines(`${pointCount(vector)} ${vector.degree + 1}`, vector.knots.join(' '));
    out.points(solid.points, pointIds);
  });
  return out.bytes();
}

export function readGoTools(text: string): Solid {
  const words = new Words(text);
  const patches: LoosePatch[] = [];
  do patches.push(readPatch(words, `Patch ${patches.length + 1}`));
  while (!words.ended);
  return assembleSolid(patches);
}

function readPatch(words: Words, place: string): LoosePatch {
  const type = words.integer('the type of an object');
  if (type !== SPLINE_VOLUME)
    words.fail(`this is an object of type ${type}. Pillowfit reads spline volumes, of type ${SPLINE_VOLUME}.`);
  words.numbers(2, 'version numbers');
  words.numbers(words.count('colour values'), 'colour values');
  words.integer('the dimension', 3, 3);
  const isRational = words.integer('the rational flag', 0, 1) === 1;
  const knotVectors = perAxis((axis) => {
    const [count, order] = [words.count('control points'), words.integer('an order')];
    const knots = words.numbers(count + order, 'knots');
    return checkedKnots({ degree: order - 1, knots }, `${place}, knots along ${'uvw'[axis]}`);
  });
  const values = words.numbers((isRational ? 4 : 3) * netSize(knotVectors), 'coordinates');
  return { knotVectors, points: isRational ? withoutWeights(values, place) : values };
}
