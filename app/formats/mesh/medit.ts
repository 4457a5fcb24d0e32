import { quote } from '../text';
import { cellType, MeshBuilder, type CellType } from './builder';
import { BinaryNumbers, TextNumbers, viewOf, type Numbers, type NumberType } from './numbers';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';
import { CUT_OFF } from './source';

const { tetrahedron, pyramid, wedge, hexahedron, facet } = cellType;

/** Each section of cells: its keyword, and its code in a binary file. */
const SECTIONS: [keyword: string, code: number, type: CellType][] = [
  ['triangles', 6, facet(3)],
  ['quadrilaterals', 7, facet(4)],
  ['tetrahedra', 8, tetrahedron()],
  ['prisms', 9, wedge()],
  ['pentahedra', 9, wedge()],
  ['hexahedra', 10, hexahedron()],
  ['trianglesp2', 24, facet(3, 6)],
  ['quadrilateralsq2', 27, facet(4, 9)],
  ['tetrahedrap2', 30, tetrahedron(10)],
  ['hexahedraq2', 33, hexahedron(27)],
  ['pyramids', 49, pyramid()],
  ['prismsp2', 86, wedge(18)],
  ['pyramidsp2', 87, pyramid(14)],
];
const DIMENSION = 3;
const VERTICES = 4;
const END = 54;

/** The sections that the text and binary forms share. */
class Sections {
  readonly builder: MeshBuilder;

  constructor(
    private readonly scanner: Scanner,
    private readonly numbers: Numbers,
    private readonly integer: NumberType,
    private readonly real: NumberType,
  ) {
    this.builder = new MeshBuilder(scanner);
  }

  dimension(): void {
    this.scanner.expectThreeDimensions(this.numbers.next('int32'));
  }

  vertices(): void {
    const { numbers, builder, real } = this;
    const count = this.count('vertices', 4);
    builder.reserve('node', count);
    for (let vertex = 0; vertex < count; vertex++) {
      builder.addNode(builder.nodeCount + 1, numbers.next(real), numbers.next(real), numbers.next(real));
      this.reference();
    }
  }

  cells(keyword: string, { kind, nodes, corners }: CellType): void {
    const { numbers, builder, integer } = this;
    const count = this.count(keyword, nodes + 1);
    builder.reserve(kind, count);
    for (let cell = 0; cell < count; cell++) {
      for (let node = 0; node < nodes; node++) builder.corners[node] = numbers.next(integer);
      builder.addCell(kind, corners, this.reference());
    }
  }

  private reference(): number {
    return this.numbers.next(this.integer);
  }

  private count(what: string, numbersEach: number): number {
    const count = this.numbers.next(this.integer);
    return this.scanner.checkCount(count, what, numbersEach * this.numbers.leastBytes('int32'));
  }
}

export function readMedit(scanner: Scanner): ReadResult {
  const sections = new Sections(scanner, new TextNumbers(scanner), 'int32', 'float64');
  for (let keyword; (keyword = scanner.keyword()) && keyword !== 'end';) {
    const type = SECTIONS.find(([name]) => name === keyword)?.[2];
    if (keyword === 'dimension') sections.dimension();
    else if (keyword === 'vertices') sections.vertices();
    else if (type) sections.cells(keyword, type);
    else if (/^(tetrahedra|hexahedra|prisms|pyramids)[pq]\d$/.test(keyword))
      throw scanner.error(`the cells of ${keyword} are of too high an order`, 'Export a linear or quadratic mesh.');
    else if (!scanner.more()) throw scanner.error(`the file ends at ${quote(keyword)}`, CUT_OFF);
    else while (scanner.atNumber()) scanner.skipWords(1);
    scanner.expectNoMore(keyword);
  }
  return { format: 'Medit', mesh: sections.builder.finish() };
}

/** A binary file starts with the number 1 and its version, in its own byte order. */
export function isBinaryMedit(bytes: Uint8Array): boolean {
  if (bytes.length < 12) return false;
  const view = viewOf(bytes);
  const word = (at: number): number => view.getUint32(at, bytes[0] === 1);
  return word(0) === 1 && word(4) >= 1 && word(4) <= 4;
}

export function readBinaryMedit(scanner: Scanner): ReadResult {
  const numbers = new BinaryNumbers(scanner, scanner.bytes[0] === 1);
  if (!isBinaryMedit(scanner.bytes)) throw scanner.error('the file does not start as a binary Medit file does');
  numbers.skip('int32', 1);
  const version = numbers.next('int32');
  const sections = new Sections(scanner, numbers, version < 4 ? 'int32' : 'int64', version < 2 ? 'float32' : 'float64');
  while (scanner.at < scanner.bytes.length) {
    const code = numbers.next('int32');
    if (code === END) break;
    const next = numbers.next(version < 3 ? 'uint32' : 'uint64');
    const section = SECTIONS.find(([, known]) => known === code);
    if (code === DIMENSION) sections.dimension();
    else if (code === VERTICES) sections.vertices();
    else if (section) sections.cells(section[0], section[2]);
    else if (next === 0) break;
    else if (next < scanner.at || next > scanner.bytes.length)
      throw scanner.error('a section points outside the rest of the file', CUT_OFF);
    else scanner.at = next;
  }
  return { format: `Medit binary, version ${version}`, mesh: sections.builder.finish() };
}
