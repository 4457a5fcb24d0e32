import { MeshBuilder } from './builder';
import { BinaryNumbers, TextNumbers, type Numbers, type NumberType } from './numbers';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';
import { CUT_OFF } from './source';
import { quote } from '../text';
import { addVtkCells, likeliestLabels, VTK_POLYGON, VTK_TRIANGLE_STRIP, type VtkCells } from './vtkCells';

const TYPE_NAMES: [NumberType, RegExp][] = [
  ['float32', /^(float|vtktypefloat32)$/],
  ['float64', /^(double|vtktypefloat64)$/],
  ['int32', /^(int|vtkidtype|vtktypeint32)$/],
  ['uint32', /^(unsigned_int|vtktypeuint32)$/],
  ['int64', /^(long|vtktypeint64)$/],
  ['uint64', /^(unsigned_long|vtktypeuint64)$/],
  ['int16', /^(short|vtktypeint16)$/],
  ['uint16', /^(unsigned_short|vtktypeuint16)$/],
  ['int8', /^(char|signed_char|vtktypeint8)$/],
  ['uint8', /^(unsigned_char|vtktypeuint8)$/],
];
const typeNamed = (name: string): NumberType | undefined =>
  TYPE_NAMES.find(([, names]) => names.test(name.toLowerCase()))?.[0];

/** The cell type that each section implies. Those of CELLS follow in CELL_TYPES. */
const CELL_SECTIONS = new Map([
  ['cells', -1],
  ['vertices', 1],
  ['lines', 4],
  ['polygons', VTK_POLYGON],
  ['triangle_strips', VTK_TRIANGLE_STRIP],
]);

/** Reads an unstructured grid or polygonal data from a legacy VTK file, with the old or the new cell layout. */
export function readLegacyVtk(scanner: Scanner): ReadResult {
  return new LegacyVtkReader(scanner).read();
}

class LegacyVtkReader {
  private readonly builder: MeshBuilder;
  private readonly numbers: Numbers;

  constructor(private readonly scanner: Scanner) {
    this.builder = new MeshBuilder(scanner);
    this.numbers = this.header() === 'binary' ? new BinaryNumbers(scanner, false) : new TextNumbers(scanner);
  }

  read(): ReadResult {
    const { scanner, builder } = this;
    const sections: VtkCells[] = [];
    let labels: Float64Array | undefined;
    for (let keyword; (keyword = scanner.keyword());) {
      const type = CELL_SECTIONS.get(keyword);
      if (keyword === 'points' && builder.nodeCount === 0) this.points();
      else if (type !== undefined && builder.nodeCount > 0) sections.push(this.cells(type));
      else if (keyword === 'cell_data' || keyword === 'point_data') {
        labels = this.labels(keyword);
        break;
      } else scanner.skipLine();
    }
    for (const section of sections) {
      addVtkCells(builder, { ...section, labels });
      labels = labels?.subarray(section.ends.length);
    }
    return { format: `VTK legacy${scanner.binary ? ' binary' : ''}`, mesh: builder.finish() };
  }

  /** Passes the title, which may say anything, and returns the encoding. */
  private header(): string {
    const { scanner } = this;
    for (; scanner.more(); scanner.skipLine()) {
      const start = scanner.at;
      const encoding = scanner.keyword();
      if ((encoding === 'ascii' || encoding === 'binary') && scanner.accept('dataset')) {
        if (scanner.accept('unstructured_grid') || scanner.accept('polydata')) return encoding;
        throw scanner.error(
          `the data set is ${quote(scanner.word())}`,
          "Save it as an unstructured grid of tetrahedra (ParaView's Tetrahedralize filter).",
        );
      }
      scanner.at = start;
    }
    throw scanner.error('the header (ASCII or BINARY, then DATASET) is missing', CUT_OFF);
  }

  /** The name of a type, with which the line before some data ends. */
  private type(): NumberType {
    const name = this.scanner.word();
    const type = typeNamed(name);
    if (!type) throw this.scanner.error(`expected a type of number, but found ${quote(name)}`);
    this.scanner.skipLine();
    return type;
  }

  private points(): void {
    const { numbers, builder } = this;
    const count = this.scanner.count('points', 1.5);
    const type = this.type();
    for (let point = 0; point < count; point++)
      builder.addNode(point, numbers.next(type), numbers.next(type), numbers.next(type));
    if (!this.scanner.binary) this.scanner.expectNoMore('points');
  }

  private values(count: number, type: NumberType): Float64Array {
    this.scanner.checkCount(count, 'values', this.numbers.leastBytes(type), Infinity);
    return new Float64Array(count).map(() => this.numbers.next(type));
  }

  private cells(impliedType: number): VtkCells {
    const { scanner } = this;
    const count = scanner.count('cells', 1);
    const size = scanner.checkCount(scanner.integer(), 'cell nodes', 2, Infinity);
    scanner.skipLine();
    const dataStart = scanner.at;
    const isNewLayout = scanner.accept('offsets');
    if (!isNewLayout) scanner.at = dataStart;
    const cells = isNewLayout ? this.offsetsAndNodes(count, size) : this.countedNodes(count, size);
    if (impliedType >= 0) return { ...cells, types: impliedType };
    this.passLinesTo('cell_types');
    if (scanner.integer() !== cells.ends.length) throw scanner.error('CELL_TYPES and CELLS differ in their counts');
    scanner.skipLine();
    return { ...cells, types: this.values(cells.ends.length, 'int32') };
  }

  private countedNodes(count: number, size: number): Omit<VtkCells, 'types'> {
    const ends = new Uint32Array(count);
    const connectivity = new Uint32Array(size);
    for (let cell = 0, at = 0; cell < count; cell++) {
      const nodes = this.numbers.next('int32');
      if (nodes < 0 || at + nodes > size) throw this.scanner.error('the cells have more nodes than CELLS declares');
      for (ends[cell] = at + nodes; at < ends[cell]; at++) connectivity[at] = this.node('int32');
    }
    return { ends, connectivity };
  }

  private offsetsAndNodes(count: number, size: number): Omit<VtkCells, 'types'> {
    const ends = this.values(count, this.type()).subarray(1);
    this.passLinesTo('connectivity');
    const type = this.type();
    return { ends, connectivity: new Uint32Array(size).map(() => this.node(type)) };
  }

  private node(type: NumberType): number {
    return this.builder.checkIndex(this.numbers.next(type), this.builder.nodeCount);
  }

  /** A METADATA block can follow any array. */
  private passLinesTo(keyword: string): void {
    const { scanner } = this;
    if (scanner.accept('metadata')) while (scanner.more() && !scanner.startsWith(keyword)) scanner.skipLine();
    scanner.expect(keyword, keyword.toUpperCase());
  }

  /** Looks only at the lines that head arrays, so that data of kinds unknown here does no harm. */
  private labels(section: string): Float64Array | undefined {
    const { scanner } = this;
    while (section !== 'cell_data') {
      scanner.skipLine();
      if (!(section = scanner.keyword())) return undefined;
    }
    const count = scanner.integer();
    const arrays: { name: string; type: NumberType; at: number }[] = [];
    while (scanner.more() && !scanner.accept('point_data')) {
      const line = scanner.atNumber() ? '' : scanner.restOfLine();
      scanner.skipLine();
      const scalars = /^scalars\s+(\S+)\s+(\w+)(?:\s+1)?$/i.exec(line);
      const [, name = '', typeName = ''] = scalars ?? /^(\S+)\s+1\s+\d+\s+(\w+)$/.exec(line) ?? [];
      const type = typeNamed(typeName);
      if (scalars && scanner.accept('lookup_table')) scanner.skipLine();
      if (type) arrays.push({ name, type, at: scanner.at });
    }
    const chosen = likeliestLabels(arrays);
    if (!chosen) return undefined;
    scanner.at = chosen.at;
    return this.values(count, chosen.type);
  }
}
