import { GrowingList } from '../../mesh/growingList';
import { parseDecimal } from '../decimal';
import { quote } from '../text';
import type { Scanner } from './scanner';
import { xmlTags, type XmlTag } from './xmlTags';

const MILLIMETRES = new Map(
  Object.entries({ micron: 1e-3, millimeter: 1, centimeter: 10, inch: 25.4, foot: 304.8, meter: 1000 }),
);
export const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** Elements of extensions that give a shape in another way than by triangles. */
const OTHER_SHAPES = ['beamlattice', 'booleanshape', 'displacementmesh', 'levelset'];

/** A use of an object, by the build or as a component of another object. */
export interface Placement {
  id: string;
  /** The model part that has the object, if it is another. */
  path?: string;
  /** The images of the x, y and z axes, then the shift. */
  transform: number[];
  at: number;
}

export interface ModelObject {
  name: string;
  /** Printing supports are no part of the model. */
  isSupport: boolean;
  positions: GrowingList<Float64Array>;
  triangles: GrowingList<Uint32Array>;
  /** Per triangle, the name of its base material, or ''. */
  materials: string[];
  components: Placement[];
}

/** One XML part of a 3MF package. */
export interface ModelPart {
  scanner: Scanner;
  unit: string;
  /** The length of the unit. */
  millimetres: number;
  objects: Map<string, ModelObject>;
  build: Placement[];
}

export function readModelPart(scanner: Scanner): ModelPart {
  const part: ModelPart = { scanner, unit: 'millimeter', millimetres: 1, objects: new Map(), build: [] };
  const materials = new Map<string | undefined, string[]>();
  let object: ModelObject | undefined;
  for (const tag of xmlTags(scanner)) {
    const { attributes, parent } = tag;
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    if (name === 'vertex' && object) {
      for (const axis of 'xyz') object.positions.push(numberIn(scanner, attributes.get(axis)));
    } else if (name === 'triangle' && object) {
      addTriangle(scanner, object, tag);
      const defaults = parent?.parent?.parent?.attributes;
      const group = materials.get(attributes.get('pid') ?? defaults?.get('pid'));
      object.materials.push(group?.[Number(attributes.get('p1') ?? defaults?.get('pindex'))] ?? '');
    } else if (name === 'object') {
      const id = attributes.get('id') ?? '';
      if (part.objects.has(id)) throw scanner.error(`the object ${quote(id)} is given twice`);
      part.objects.set(id, (object = emptyObject(tag)));
    } else if (name === 'component') object?.components.push(placementOf(scanner, tag));
    else if (name === 'item') part.build.push(placementOf(scanner, tag));
    else if (name === 'basematerials') materials.set(attributes.get('id'), []);
    else if (name === 'base') materials.get(parent?.attributes.get('id'))?.push(nameOf(tag));
    else if (name === 'model') {
      part.unit = attributes.get('unit')?.toLowerCase() ?? part.unit;
      if (!MILLIMETRES.has(part.unit)) throw scanner.error(`the unit ${quote(part.unit)} is unknown`);
      part.millimetres = MILLIMETRES.get(part.unit)!;
    } else if (OTHER_SHAPES.includes(name))
      throw scanner.error(`the model has a ${name}, which Pillowfit does not read`, 'Export it as triangles.');
  }
  return part;
}

const emptyObject = (tag: XmlTag): ModelObject => ({
  name: nameOf(tag) || `object ${tag.attributes.get('id') ?? ''}`,
  isSupport: /support$/.test(tag.attributes.get('type') ?? ''),
  positions: new GrowingList(Float64Array),
  triangles: new GrowingList(Uint32Array),
  materials: [],
  components: [],
});

function addTriangle(scanner: Scanner, { positions, triangles }: ModelObject, { attributes }: XmlTag): void {
  for (const corner of ['v1', 'v2', 'v3']) {
    const vertex = numberIn(scanner, attributes.get(corner));
    if (vertex >>> 0 !== vertex || 3 * vertex >= positions.length)
      throw scanner.error(`vertex ${vertex} is out of range: it is not among the ${positions.length / 3} vertices`);
    triangles.push(vertex);
  }
}

function placementOf(scanner: Scanner, { attributes, at }: XmlTag): Placement {
  const words = attributes.get('transform')?.match(/\S+/g);
  if (words && words.length !== 12) throw scanner.error(`a transform has ${words.length} numbers, not 12`);
  return {
    id: attributes.get('objectid') ?? '',
    path: [...attributes].find(([name]) => name.endsWith(':path'))?.[1],
    transform: words?.map((word) => numberIn(scanner, word)) ?? IDENTITY,
    at,
  };
}

function numberIn(scanner: Scanner, text = ''): number {
  const value = Number(text) || parseDecimal(text);
  if (Number.isFinite(value)) return value;
  if (text.includes(','))
    throw scanner.error(`${quote(text)} has a decimal comma`, 'Save the file with decimal points.');
  throw scanner.error(`expected a number, but found ${quote(text)}`);
}

/** With XML's own five entities and numbered characters spelt out. */
const nameOf = ({ attributes }: XmlTag): string =>
  (attributes.get('name') ?? '').replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g,
    (_, entity?: string, code?: string) => (entity ? ENTITIES[entity] : String.fromCodePoint(Number(`0${code}`))),
  );
