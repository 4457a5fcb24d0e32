import { quote } from '../text';
import { cellType, MeshBuilder } from './builder';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';
import { CUT_OFF } from './source';

const { tetrahedron, pyramid, wedge, hexahedron, facet, ignored } = cellType;
const GEOMETRIES = [ignored(1), ignored(2), facet(3), facet(4), tetrahedron(), hexahedron(), wedge(), pyramid()];

/** Reads MFEM's own format, with straight or curved elements. Labels are the boundary attributes. */
export function readMfem(scanner: Scanner): ReadResult {
  scanner.more();
  const header = scanner.restOfLine().replace(/\s+/g, ' ');
  if (/^mfem nurbs/i.test(header))
    throw scanner.error('this is a spline solid, not a mesh', 'To prove it valid, use "pillowfit check".');
  if (!/^mfem mesh v1/i.test(header))
    throw scanner.error(`${quote(header)} is not supported`, 'Save a conforming mesh in the format "MFEM mesh v1".');
  const builder = new MeshBuilder(scanner);
  const repairs: string[] = [];
  while (builder.nodeCount === 0) {
    if (!scanner.more()) throw scanner.error('the file ends before its vertices', CUT_OFF);
    const keyword = scanner.keyword();
    if (keyword === 'elements' || keyword === 'boundary') readCells(scanner, builder);
    else if (keyword === 'bdr_attribute_sets') repairs.push(...readNames(scanner, builder));
    else if (keyword === 'vertices') readVertices(scanner, builder);
    else scanner.skipLine();
  }
  return { format: 'MFEM', mesh: { ...builder.finish(), ...(repairs.length > 0 && { repairs }) } };
}

function readCells(scanner: Scanner, builder: MeshBuilder): void {
  for (let left = scanner.count('elements', 3); left > 0; left--) {
    const attribute = scanner.integer();
    const geometry = scanner.integer();
    if (!(geometry in GEOMETRIES)) throw scanner.error(`geometry type ${geometry} is unknown`);
    const { kind, nodes, corners } = GEOMETRIES[geometry];
    for (let node = 0; node < nodes; node++) builder.corners[node] = scanner.integer();
    builder.addCell(kind, corners, attribute);
  }
  scanner.expectNoMore('elements');
}

/** An attribute takes the name of the smallest set that has it. @returns a sentence for each set that so loses some */
function readNames(scanner: Scanner, { labelNames }: MeshBuilder): string[] {
  const sets: { name: string; attributes: number[] }[] = [];
  for (let left = scanner.count('sets', 2); left > 0 && scanner.more(); left--) {
    const set = /^"([^"]*)"\s+\d+\s([\s\d]+)$/.exec(scanner.restOfLine());
    if (set) sets.push({ name: set[1], attributes: set[2].trim().split(/\s+/).map(Number) });
  }
  return sets
    .sort((a, b) => a.attributes.length - b.attributes.length)
    .flatMap(({ name, attributes }) => {
      const taken = attributes.filter((attribute) => (labelNames[attribute] ??= name) !== name);
      return taken.length > 0
        ? [`Left out of "${name}" the attributes that another set names: ${taken.join(', ')}.`]
        : [];
    });
}

function readVertices(scanner: Scanner, builder: MeshBuilder): void {
  const count = scanner.count('vertices', 2);
  if (scanner.accept('nodes')) return readCurvedVertices(scanner, builder, count);
  scanner.expectThreeDimensions(scanner.integer());
  for (let vertex = 0; vertex < count; vertex++)
    builder.addNode(vertex, scanner.real(), scanner.real(), scanner.real());
}

/** The coordinates are a finite-element function. In a continuous one, the vertices' values come first. */
function readCurvedVertices(scanner: Scanner, builder: MeshBuilder, count: number): void {
  scanner.expect('finiteelementspace', 'FiniteElementSpace');
  scanner.expect('finiteelementcollection:', 'FiniteElementCollection:');
  const collection = scanner.word();
  if (!/^(h1|linear$|quadratic|cubic)/i.test(collection))
    throw scanner.error(`nodes in ${quote(collection)} are not supported`, 'Save the mesh with continuous (H1) nodes.');
  scanner.expect('vdim:', 'VDim:');
  scanner.expectThreeDimensions(scanner.integer());
  scanner.expect('ordering:', 'Ordering:');
  const interleaved = scanner.integer() === 1;
  const values = scanner.realsUpToWord();
  if (values.length < 3 * count || values.length % 3 !== 0) throw scanner.error('some nodes are missing', CUT_OFF);
  const [vertexStep, axisStep] = interleaved ? [3, 1] : [1, values.length / 3];
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += vertexStep)
    builder.addNode(vertex, values[at], values[at + axisStep], values[at + 2 * axisStep]);
}
