import { weldMesh } from '../../mesh/weld';
import { MeshBuilder } from './builder';
import { LIMITS } from './limits';
import { NamedLabels } from './namedLabels';
import { BinaryNumbers, viewOf } from './numbers';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** The one sure sign of the binary form, whose header may start with "solid" as the text form does. */
export function hasBinaryStlSize(bytes: Uint8Array): boolean {
  const rest = bytes.length - HEADER_BYTES - 4;
  return rest > 0 && rest === TRIANGLE_BYTES * viewOf(bytes).getUint32(HEADER_BYTES, true);
}

/** Reads STL, text or binary. Where a text file has several solids, their names are the labels. */
export function readStl(scanner: Scanner): ReadResult {
  const builder = new MeshBuilder(scanner);
  // A count within the limit has a control character for its highest byte.
  const binary = scanner.bytes[HEADER_BYTES + 3] < 9;
  (binary ? readBinary : readText)(scanner, builder);
  return { format: binary ? 'STL binary' : 'STL', mesh: weldMesh(builder.finish()) };
}

function readBinary(scanner: Scanner, builder: MeshBuilder): void {
  const numbers = new BinaryNumbers(scanner, true);
  numbers.skip('uint8', HEADER_BYTES);
  const count = scanner.checkCount(numbers.next('uint32'), 'triangles', TRIANGLE_BYTES, Math.floor(LIMITS.count / 3));
  for (let triangle = 0; triangle < count; triangle++) {
    numbers.skip('float32', 3);
    for (let corner = 0; corner < 3; corner++) {
      builder.corners[corner] = builder.nodeCount;
      builder.addNode(builder.nodeCount, numbers.next('float32'), numbers.next('float32'), numbers.next('float32'));
    }
    builder.addCell('facet', 3);
    numbers.skip('uint16', 1);
  }
}

function readText(scanner: Scanner, builder: MeshBuilder): void {
  const solids = new NamedLabels();
  do {
    scanner.expect('solid', '"solid"');
    const label = solids.labelOf(scanner.restOfLine());
    while (!scanner.accept('endsolid') && !scanner.accept('end')) readFacet(scanner, builder, label);
    scanner.skipLine();
  } while (scanner.more() && scanner.startsWith('solid'));
  if (2 in solids.labelNames) Object.assign(builder.labelNames, solids.labelNames);
  else builder.facetLabels.values.fill(0);
}

function readFacet(scanner: Scanner, builder: MeshBuilder, label: number): void {
  scanner.expect('facet', '"facet" or "endsolid"');
  // Normals are often zero or NaN, and the winding is worked out later anyway.
  while (!scanner.accept('outer')) {
    if (!scanner.more() || scanner.startsWith('vertex')) throw scanner.unexpected('"outer loop"');
    scanner.skipWords(1);
  }
  scanner.expect('loop', '"loop"');
  let size = 0;
  while (size < 3 || !scanner.accept('endloop')) {
    scanner.expect('vertex', size < 3 ? '"vertex"' : '"endloop"');
    builder.corners[builder.checkPolygon(++size) - 1] = builder.nodeCount;
    builder.addNodeFromLine(builder.nodeCount, scanner);
  }
  builder.addCell('facet', size, label);
  scanner.expect('endfacet', '"endfacet"');
}
