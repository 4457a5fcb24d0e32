import { InputError } from '../../errors';
import type { LoosePatch } from '../../spline/assemble';
import { knotsOf, type Solid } from '../../spline/solid';
import { perAxis, pointAt } from '../../vector';
import { counted } from '../../words';
import { quote } from '../text';
import { numbersFromBase64 } from './base64';
import { checkedKnots, checkedPatch, MAX_READ_DEGREE } from './patchChecks';
import type { Reading } from './solidFile';

export function writeSplinepy(solid: Solid): Uint8Array {
  const splines = solid.patches.map(({ pointIds, weights }, patch) => ({
    SplineType: weights ? 'NURBS' : 'BSpline',
    para_dim: 3,
    dim: 3,
    degrees: knotsOf(solid, patch).map(({ degree }) => degree),
    knot_vectors: knotsOf(solid, patch).map(({ knots }) => [...knots]),
    control_points: Array.from(pointIds, (id) => pointAt(solid.points, id)),
    ...(weights && { weights: Array.from(weights, (weight) => [weight]) }),
  }));
  const file = { Name: 'SplineSet', NumberOfSplines: splines.length, Base64Encoding: false, SplineList: splines };
  return new TextEncoder().encode(`${JSON.stringify(file)}\n`);
}

type Entry = Record<string, unknown>;

const SPLINE_TYPES = ['BSpline', 'NURBS', 'Bezier', 'RationalBezier'];

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A list of numbers, a list of rows of them, or base64. */
function numbersOf(value: unknown, place: string): Float64Array {
  if (typeof value === 'string') return numbersFromBase64(value, 'float64', place);
  const values = listOf(value).flat();
  if (values.length === 0 || !values.every(Number.isFinite))
    throw new InputError(`${place}: expected a list of numbers.`);
  return Float64Array.from(values as number[]);
}

/** Anything but a spline that plainly has another number of parameters or coordinates. */
function mayBeVolume({ degrees, dim, control_points: points }: Entry): boolean {
  const dimension = listOf(listOf(points)[0]).length || dim;
  return [0, 3].includes(listOf(degrees).length) && (typeof dimension !== 'number' || dimension === 3);
}

export function readSplinepy(text: string): Reading {
  let entries: Entry[];
  try {
    entries = listOf((JSON.parse(text) as Entry).SplineList).map((entry) => ({ ...(entry as Entry) }));
  } catch {
    throw new InputError('The JSON is damaged or cut short. Export it again.');
  }
  const numbers = [...entries.keys()].filter((at) => mayBeVolume(entries[at]));
  const others = entries.length - numbers.length;
  const left = counted(others, 'curve, surface or field', 'curves, surfaces or fields');
  if (numbers.length === 0)
    throw new InputError(`There is no volume in "SplineList"${others > 0 ? `, only ${left}` : ''}.`);
  return {
    patches: numbers.map((at) => readPatch(entries[at], `Patch ${at}`)),
    patchLabels: numbers.map(String),
    warnings: others > 0 ? [`Left out: ${left}.`] : [],
  };
}

function readPatch(entry: Entry, place: string): LoosePatch {
  const type = typeof entry.SplineType === 'string' ? entry.SplineType : '';
  if (!SPLINE_TYPES.includes(type))
    throw new InputError(`${place} is of type ${quote(type)}. Pillowfit reads ${SPLINE_TYPES.join(', ')}.`);
  const degrees = numbersOf(entry.degrees, `${place}, degrees`);
  const knotVectors = perAxis((axis) => {
    const [degree, where] = [degrees[axis] ?? 0, `${place}, knots along ${'uvw'[axis]}`];
    const order = Math.max(0, Math.min(degree, MAX_READ_DEGREE)) + 1;
    const knots = type.endsWith('Bezier')
      ? new Float64Array(2 * Math.floor(order)).fill(1, order)
      : numbersOf(listOf(entry.knot_vectors)[axis], where);
    return checkedKnots({ degree, knots }, where);
  });
  return checkedPatch(place, {
    knotVectors,
    points: numbersOf(entry.control_points, `${place}, control points`),
    weights: type === 'NURBS' || type === 'RationalBezier' ? numbersOf(entry.weights, `${place}, weights`) : undefined,
  });
}
