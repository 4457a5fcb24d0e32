import { MeshBuilder } from './builder';
import { BinaryNumbers, BYTES_OF, TextNumbers, type Numbers, type NumberType } from './numbers';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';
import { CUT_OFF } from './source';
import { quote } from '../text';

interface Property {
  name: string;
  type: NumberType;
  /** Of a list. */
  countType?: NumberType;
}

interface Element {
  name: string;
  count: number;
  properties: Property[];
}

const OLD_TYPE_NAMES = new Map<string, NumberType>([
  ['char', 'int8'],
  ['uchar', 'uint8'],
  ['short', 'int16'],
  ['ushort', 'uint16'],
  ['int', 'int32'],
  ['uint', 'uint32'],
  ['float', 'float32'],
  ['double', 'float64'],
]);
const CORNER_LISTS = ['vertex_indices', 'vertex_index'];
const LABELS = ['label', 'region', 'group', 'material_index'];

/** Reads PLY, text or binary. */
export function readPly(scanner: Scanner): ReadResult {
  const { encoding, elements } = readHeader(scanner);
  const numbers =
    encoding === 'ascii' ? new TextNumbers(scanner) : new BinaryNumbers(scanner, encoding === 'binary_little_endian');
  const builder = new MeshBuilder(scanner);
  for (const element of elements) if (element.properties.length > 0) readElement(scanner, numbers, builder, element);
  return { format: scanner.binary ? 'PLY binary' : 'PLY', mesh: builder.finish() };
}

function readHeader(scanner: Scanner): { encoding: string; elements: Element[] } {
  const type = (): NumberType => {
    const word = scanner.keyword();
    const known = Object.hasOwn(BYTES_OF, word) ? (word as NumberType) : OLD_TYPE_NAMES.get(word);
    if (known) return known;
    throw scanner.error(`the type ${quote(word)} is unknown`);
  };
  const elements: Element[] = [];
  let encoding = 'ascii';
  scanner.expect('ply', '"ply"');
  for (let keyword; (keyword = scanner.keyword()) !== 'end_header'; scanner.skipLine()) {
    if (keyword === '') throw scanner.error('the header has no end', CUT_OFF);
    if (keyword === 'format') encoding = scanner.keyword();
    else if (keyword === 'element')
      elements.push({ name: scanner.keyword(), count: scanner.integer(), properties: [] });
    else if (keyword === 'property') {
      const countType = scanner.accept('list') ? type() : undefined;
      elements.at(-1)?.properties.push({ countType, type: type(), name: scanner.keyword() });
    }
  }
  if (!/^(ascii|binary_(little|big)_endian)$/.test(encoding))
    throw scanner.error(`${quote(encoding)} is no PLY format`);
  scanner.skipLine();
  return { encoding, elements };
}

function readElement(scanner: Scanner, numbers: Numbers, builder: MeshBuilder, element: Element): void {
  const { name, properties } = element;
  const leastBytes = properties.reduce((sum, { type, countType }) => sum + numbers.leastBytes(countType ?? type), 0);
  const count = scanner.checkCount(element.count, `${quote(name)} elements`, leastBytes);
  const wanted = name === 'vertex' ? ['x', 'y', 'z'] : name === 'face' ? LABELS : [];
  const places = properties.map((property) => wanted.indexOf(property.name));
  const cornerList = name === 'face' ? properties.findIndex((property) => CORNER_LISTS.includes(property.name)) : -1;
  if (name === 'vertex' && ![0, 1, 2].every((axis) => places.includes(axis)))
    throw scanner.error('the vertices lack one of x, y and z');
  if (name === 'tristrips' && count > 0)
    throw scanner.error('the faces are triangle strips', 'Export plain triangles.');
  const values = new Float64Array(3);
  for (let item = 0; item < count; item++) {
    let size = 0;
    for (let at = 0; at < properties.length; at++) {
      const { type, countType } = properties[at];
      const length = countType ? numbers.next(countType) : 1;
      if (at === cornerList) {
        size = builder.checkPolygon(length);
        for (let corner = 0; corner < size; corner++) builder.corners[corner] = numbers.next(type);
      } else if (places[at] >= 0 && !countType) values[name === 'face' ? 0 : places[at]] = numbers.next(type);
      else numbers.skip(type, length);
    }
    if (name === 'vertex') builder.addNode(builder.nodeCount, values[0], values[1], values[2]);
    else builder.addCell('facet', size, values[0]);
  }
}
