import { GrowingList } from '../../mesh/growingList';
import { quote } from '../text';
import { MeshBuilder, type CellType } from './builder';
import { GMSH_TYPES } from './gmshTypes';
import { BinaryNumbers, TextNumbers, type Numbers, type NumberType } from './numbers';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';
import { CUT_OFF } from './source';

/** Reads Gmsh's formats 1, 2, 4.0 and 4.1. Labels are the physical surfaces, or with none, the model's surfaces. */
export function readGmsh(scanner: Scanner): ReadResult {
  return new GmshReader(scanner).read();
}

class GmshReader {
  private readonly builder: MeshBuilder;
  private numbers: Numbers;
  private version = 1;
  /** The type of counts, and from 4.1 of ids too. */
  private size: NumberType = 'uint64';
  /** By the tag of a surface: its physical groups, and in a partitioned mesh the surface that it is a piece of. */
  private readonly surfaces = new Map<number, { groups: number[]; whole: number }>();
  /** Per facet, its surface. */
  private readonly facetSurfaces = new GrowingList(Int32Array);

  constructor(private readonly scanner: Scanner) {
    this.builder = new MeshBuilder(scanner);
    this.numbers = new TextNumbers(scanner);
  }

  read(): ReadResult {
    const { scanner, builder } = this;
    while (scanner.more()) {
      if (!scanner.startsWith('$')) {
        scanner.skipLine();
        continue;
      }
      const start = scanner.at;
      const name = scanner.word().slice(1);
      const end = `$end${name.toLowerCase()}`;
      scanner.skipLine();
      if (this.section(name.toLowerCase())) scanner.expect(end, `$End${name}`);
      else if (scanner.find(end)) scanner.skipLine();
      else throw scanner.error(`the section ${quote(name)} has no end`, CUT_OFF, start);
    }
    // With names, the surfaces' numbers would be taken for those of the groups, which Mesh.SaveAll leaves empty.
    if (builder.facetLabels.values.every((label) => label === 0) && Object.keys(builder.labelNames).length === 0)
      builder.facetLabels.values.set(this.facetSurfaces.toArray());
    return { format: `Gmsh ${this.version}${scanner.binary ? ' binary' : ''}`, mesh: builder.finish() };
  }

  /** False for a section that is of no use here. */
  private section(name: string): boolean {
    const inBlocks = this.version >= 4;
    if (name === 'meshformat') this.header();
    else if (name === 'physicalnames') this.names();
    else if (name === 'entities' && inBlocks) this.entities(false);
    else if (name === 'partitionedentities') this.entities(true);
    else if (name === 'nodes' && inBlocks) this.nodeBlocks();
    else if (name === 'nodes' || name === 'nod' || name === 'parametricnodes') this.nodeList(name[0] === 'p');
    else if (name === 'elements' && inBlocks) this.elementBlocks();
    else if (name === 'elements' || name === 'elm') this.elementList();
    else return false;
    return true;
  }

  private header(): void {
    const { scanner } = this;
    this.version = scanner.real();
    if (this.version >= 5 || Math.floor(this.version) === 3)
      throw scanner.error(`Gmsh format ${this.version} is not supported`, 'Export the mesh as version 4.1 or 2.2.');
    const binary = scanner.integer() === 1;
    if (scanner.integer() === 4) this.size = 'uint32';
    if (!binary) return;
    scanner.skipLine();
    this.numbers = new BinaryNumbers(scanner, scanner.bytes[scanner.at] === 1);
    if (this.numbers.next('int32') !== 1) throw scanner.error('the mark of the byte order is damaged');
  }

  private names(): void {
    const { scanner } = this;
    for (let left = scanner.count('names', 2); left > 0; left--) {
      const first = scanner.integer();
      // Before format 2.1 a name has no dimension.
      const [dimension, tag] = scanner.atNumber() ? [first, scanner.integer()] : [2, first];
      const text = scanner.restOfLine();
      if (dimension === 2) this.builder.labelNames[tag] = /^"(.*)"/.exec(text)?.[1] ?? text;
    }
  }

  private count(what: string, numbersEach: number): number {
    const count = this.numbers.next(this.size);
    return this.scanner.checkCount(count, what, numbersEach * this.numbers.leastBytes('int32'));
  }

  private tags(): number[] {
    return Array.from({ length: this.count('tags', 1) }, () => this.numbers.next('int32'));
  }

  private entities(partitioned: boolean): void {
    const { numbers } = this;
    if (partitioned) {
      numbers.skip(this.version === 4 ? 'int32' : this.size, 1);
      numbers.skip('int32', 2 * this.count('ghost entities', 2));
    }
    const counts = [0, 1, 2, 3].map(() => this.count('entities', 5));
    counts.forEach((count, dimension) => {
      for (let entity = 0; entity < count; entity++) {
        const tag = numbers.next('int32');
        let whole = tag;
        if (partitioned) {
          const parentDimension = numbers.next('int32');
          const parent = numbers.next('int32');
          whole = parentDimension === 2 ? parent : 0;
          this.tags();
        }
        numbers.skip('float64', dimension === 0 && this.version > 4 ? 3 : 6);
        const groups = this.tags().map(Math.abs);
        if (dimension > 0) this.tags();
        if (dimension === 2) this.surfaces.set(tag, { groups: whole === 0 ? [] : groups.slice(0, 16), whole });
      }
    });
  }

  private node(id: number): void {
    const { numbers } = this;
    this.builder.addNode(id, numbers.next('float64'), numbers.next('float64'), numbers.next('float64'));
  }

  /** A count of formats 1 and 2, which is a line of text even in a binary file. */
  private listCount(what: string): number {
    const count = this.scanner.count(what, 4);
    if (this.scanner.binary) this.scanner.skipLine();
    return count;
  }

  private nodeList(parametric: boolean): void {
    const { numbers } = this;
    for (let left = this.listCount('nodes'); left > 0; left--) {
      this.node(numbers.next('int32'));
      if (!parametric) continue;
      const dimension = numbers.next('int32');
      numbers.skip('int32', 1);
      numbers.skip('float64', dimension % 3);
    }
  }

  /** @param readBlock reads one block, given its entity's dimension and tag, its third number and its size */
  private blocks(what: string, readBlock: (dimension: number, tag: number, type: number, count: number) => void): void {
    const { numbers } = this;
    const blockCount = this.count('blocks', 4);
    this.count(what, 2);
    if (this.version > 4) numbers.skip(this.size, 2);
    for (let block = 0; block < blockCount; block++) {
      const pair = [numbers.next('int32'), numbers.next('int32')];
      const [dimension, tag] = this.version > 4 ? pair : pair.reverse();
      readBlock(dimension, tag, numbers.next('int32'), this.count(what, 2));
    }
  }

  private nodeBlocks(): void {
    const { numbers } = this;
    this.blocks('nodes', (dimension, _tag, parametric, count) => {
      this.builder.reserve('node', count);
      const ids = new Float64Array(this.version > 4 ? count : 0).map(() => numbers.next(this.size));
      for (let node = 0; node < count; node++) {
        this.node(this.version > 4 ? ids[node] : numbers.next('int32'));
        if (parametric) numbers.skip('float64', dimension % 3);
      }
    });
  }

  private elementBlocks(): void {
    const id = this.version > 4 ? this.size : 'int32';
    this.blocks('elements', (dimension, tag, typeNumber, count) => {
      const type = this.typeOf(typeNumber);
      const surface = dimension === 2 ? this.surfaces.get(tag) : undefined;
      const groups = surface?.groups.length ? surface.groups : [0];
      this.builder.reserve(type.kind, count);
      for (let element = 0; element < count; element++) {
        this.numbers.next(id);
        this.readCorners(type, id);
        for (let group = 0; group < groups.length; group++) this.addCell(type, groups[group], surface?.whole ?? tag);
      }
    });
  }

  private elementList(): void {
    const { numbers, scanner } = this;
    for (let left = this.listCount('elements'); left > 0;) {
      // A binary file gives the type and the number of tags once for a run of elements.
      if (!scanner.binary) scanner.integer();
      const type = this.typeOf(numbers.next('int32'));
      const run = scanner.binary ? scanner.checkCount(numbers.next('int32'), 'elements', 8) : 1;
      const tagCount = this.version < 2 ? 3 : scanner.checkCount(numbers.next('int32'), 'tags', 2);
      for (let element = 0; element < run; element++, left--) {
        if (scanner.binary) numbers.skip('int32', 1);
        const group = tagCount > 0 ? numbers.next('int32') : 0;
        const surface = tagCount > 1 ? numbers.next('int32') : 0;
        if (tagCount > 2) numbers.skip('int32', tagCount - 2);
        this.readCorners(type, 'int32');
        this.addCell(type, group, surface);
      }
    }
  }

  private typeOf(typeNumber: number): CellType {
    const type = GMSH_TYPES.get(typeNumber);
    if (type) return type;
    throw this.scanner.error(`element type ${typeNumber} is unknown`, 'Export a linear or quadratic mesh.');
  }

  private readCorners({ nodes }: CellType, id: NumberType): void {
    for (let node = 0; node < nodes; node++) this.builder.corners[node] = this.numbers.next(id);
  }

  private addCell({ kind, corners }: CellType, group: number, surface: number): void {
    this.builder.addCell(kind, corners, group);
    if (kind === 'facet') this.facetSurfaces.push(surface);
  }
}
