import { InputError } from '../../errors';
import type { LoosePatch } from '../../spline/assemble';
import type { KnotVector } from '../../spline/knots';
import type { NamedBoundary, PatchInterface, PatchSide } from '../../spline/solid';
import { perAxis } from '../../vector';
import { counted } from '../../words';
import { quote } from '../text';
import { attribute, children, geometriesIn, numbersOf, parseRoot, type XmlElement } from './gismoXml';
import { checkedKnots, checkedPatch, interleaved, MAX_READ_DEGREE } from './patchChecks';
import type { Reading } from './solidFile';

const INTERFACE_ROW = 10;

const typeOf = (geometry: XmlElement): string => attribute(geometry, 'type').trim();
const idOf = (geometry: XmlElement): number => Number(attribute(geometry, 'id').trim() || NaN);

/** A map from three parameters to anything but space is a field, such as a solution. */
function isVolume(geometry: XmlElement): boolean {
  const dimension = attribute(children(geometry, 'coefs')[0], 'geoDim').trim();
  return typeOf(geometry).endsWith('3') && (dimension === '3' || !/^\d+$/.test(dimension));
}

/** Reads every volume in the file: those of each MultiPatch in its order, and then the others. */
export function readGismo(text: string): Reading {
  const root = parseRoot(text);
  const geometries = geometriesIn(root);
  // Like G+Smo, this takes the first of several with one id.
  const byId = new Map(geometries.toReversed().map((geometry) => [idOf(geometry), geometry]));
  const bodies = children(root, 'MultiPatch')
    .map((element) => ({ element, members: membersOf(element, byId) }))
    .filter(({ members }) => members.some(isVolume));
  const listed = bodies.flatMap(({ members }) => members);
  const volumes = [...new Set(listed.concat(geometries.filter(isVolume)))];
  if (volumes.length === 0) {
    const types = [...new Set(geometries.map((geometry) => quote(typeOf(geometry))))].slice(0, 5).join(', ');
    const found = types ? `, only curves, surfaces or fields (${types})` : '';
    throw new InputError(
      `There is no volume in this file${found}. It needs a TensorBSpline3 or a TensorNurbs3 with geoDim="3".`,
    );
  }

  const numbers = new Map(volumes.map((geometry, patch) => [geometry, patch]));
  const patchLabels = labelsOf(volumes, geometries);
  const patches = volumes.map((geometry, patch) => readPatch(geometry, `Patch ${patchLabels[patch]}`));
  const topologies = bodies.map(({ element, members }) => topologyOf(element, members, numbers));
  const others = geometries.length - volumes.length;
  return {
    patches,
    patchLabels,
    boundaries: topologies.flatMap(({ boundaries }) => boundaries),
    declared: bodies.length > 0 ? topologies.flatMap(({ declared }) => declared) : undefined,
    warnings:
      others > 0 ? [`Left out: ${counted(others, 'curve, surface or field', 'curves, surfaces or fields')}.`] : [],
  };
}

/** A patch is known by its id, and by its place in the file if that does not tell it from the others. */
function labelsOf(volumes: XmlElement[], geometries: XmlElement[]): string[] {
  const uses = new Map<number, number>();
  for (const id of geometries.map(idOf)) uses.set(id, (uses.get(id) ?? 0) + 1);
  const places = new Map(geometries.map((geometry, at) => [geometry, at]));
  return volumes.map((geometry) => {
    const [id, at] = [idOf(geometry), places.get(geometry)!];
    if (Number.isNaN(id) && geometries.length === 1) return '0';
    if (!Number.isNaN(id) && uses.get(id) === 1) return `${id}`;
    return `${Number.isNaN(id) ? 'without an id' : id} (Geometry ${at + 1} of ${geometries.length})`;
  });
}

function membersOf(multiPatch: XmlElement, byId: Map<number, XmlElement>): XmlElement[] {
  const [list] = children(multiPatch, 'patches');
  let ids = [...numbersOf(list, 'The list of patches')];
  if (attribute(list, 'type') === 'id_range') {
    const [first, last] = ids;
    ids = Array.from({ length: Math.min(last - first + 1, byId.size + 1) }, (_, at) => first + at);
  }
  const seen = new Set<number>();
  return ids.map((id) => {
    if (!byId.has(id) || seen.has(id))
      throw new InputError(`The MultiPatch lists patch ${id}, which is missing or listed twice.`);
    seen.add(id);
    return byId.get(id)!;
  });
}

function topologyOf(
  multiPatch: XmlElement,
  members: XmlElement[],
  numbers: Map<XmlElement, number>,
): { boundaries: NamedBoundary[]; declared: PatchInterface[] } {
  const byId = new Map(members.map((geometry) => [idOf(geometry), geometry]));
  const rowsOf = (element: XmlElement, width: number, place: string): Float64Array[] => {
    const values = numbersOf(element, place);
    if (values.length % width !== 0) throw new InputError(`${place} needs ${width} numbers in each row.`);
    return Array.from({ length: values.length / width }, (_, row) => values.subarray(width * row, width * (row + 1)));
  };
  const sideAt = (row: Float64Array, at: number): PatchSide => {
    // Older files count the patches of the MultiPatch, whatever their ids.
    const [patch, side] = [numbers.get(byId.get(row[at]) ?? members[row[at]]), row[at + 1] - 1];
    if (patch === undefined || ![0, 1, 2, 3, 4, 5].includes(side))
      throw new InputError(`The MultiPatch names side ${row[at + 1]} of patch ${row[at]}, which does not exist.`);
    return { patch, side };
  };
  const boundaries = children(multiPatch, 'boundary').map((boundary) => ({
    name: attribute(boundary, 'name') || 'boundary',
    sides: rowsOf(boundary, 2, 'The boundary list').map((row) => sideAt(row, 0)),
  }));
  const declared = children(multiPatch, 'interfaces')
    .flatMap((list) => rowsOf(list, INTERFACE_ROW, 'The list of interfaces'))
    .map((row) => ({
      first: sideAt(row, 0),
      second: sideAt(row, 2),
      orientation: { axes: perAxis((axis) => row[4 + axis]), sameSense: perAxis((axis) => row[7 + axis] !== 0) },
    }));
  return { boundaries, declared };
}

function readPatch(geometry: XmlElement, place: string): LoosePatch {
  const type = typeOf(geometry);
  const [outer] = children(geometry, 'Basis');
  const isRational = type === 'TensorNurbs3';
  if (!isRational && type !== 'TensorBSpline3')
    throw new InputError(
      `${place} is ${/HB/.test(type) ? 'a hierarchical spline, ' : ''}of type ${quote(type)}. ` +
        'Pillowfit reads volumes of type TensorBSpline3 and TensorNurbs3.',
    );
  if (children(geometry, 'transform').length > 0)
    throw new InputError(
      `${place} has a <transform>, which Pillowfit does not apply. Load and save the file in G+Smo.`,
    );

  // Like G+Smo, this takes the bases in the order of the document, whatever their index says.
  const basis = isRational ? children(outer, 'Basis')[0] : outer;
  const vectors = children(basis, 'Basis').flatMap((direction) => children(direction, 'KnotVector'));
  if (vectors.length !== 3) throw new InputError(`${place} has ${vectors.length} knot vectors, but needs 3.`);

  const [coefs] = children(geometry, 'coefs');
  if (Number(attribute(coefs, 'geoDim')) !== 3) throw new InputError(`${place} needs <coefs> with geoDim="3".`);
  const values = numbersOf(coefs, `${place}, control points`);
  return checkedPatch(place, {
    knotVectors: perAxis((axis) => readKnots(vectors[axis], values.length, `${place}, knots along ${'uvw'[axis]}`)),
    points: attribute(coefs, 'order') === 'coordinates' ? interleaved(values) : values,
    weights: isRational ? numbersOf(children(outer, 'weights')[0], `${place}, weights`) : undefined,
  });
}

/** @param mostPoints more than the patch has coordinates for */
function readKnots(element: XmlElement, mostPoints: number, place: string): KnotVector {
  const degree = Number(attribute(element, 'degree'));
  if (attribute(element, 'mode') !== 'uniform')
    return checkedKnots({ degree, knots: numbersOf(element, place) }, place);
  const count = Number(attribute(element, 'csize'));
  if (!(count > degree && count <= mostPoints && degree >= 0 && degree <= MAX_READ_DEGREE))
    throw new InputError(`${place}: "csize" and "degree" do not fit the control points.`);
  const knots = Float64Array.from({ length: count + degree + 1 }, (_, at) =>
    Math.max(0, Math.min(1, (at - degree) / (count - degree))),
  );
  return checkedKnots({ degree, knots }, place);
}
