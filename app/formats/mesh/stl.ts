import { weldMesh } from '../../mesh/weld';
import { counted, formatCount } from '../../words';
import { MeshBuilder } from './builder';
import { LIMITS } from './limits';
import { NamedLabels } from './namedLabels';
import { BinaryNumbers, viewOf } from './numbers';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;
const LINE_END_BYTES = 2;

/** The one sure sign of the binary form, whose header may start with "solid" as the text form does. */
export function hasBinaryStlSize(bytes: Uint8Array): boolean {
  const rest = bytes.length - HEADER_BYTES - 4;
  return rest > 0 && rest === TRIANGLE_BYTES * viewOf(bytes).getUint32(HEADER_BYTES, true);
}

/** Reads STL, text or binary. Where a text file has several solids, their names are the labels. */
export function readStl(scanner: Scanner): ReadResult {
  const builder = new MeshBuilder(scanner);
  const { bytes } = scanner;
  // A count within the limit has a control character for its highest byte, and no text has a zero.
  const binary =
    bytes[HEADER_BYTES + 3] < 9 || bytes.subarray(HEADER_BYTES, HEADER_BYTES + TRIANGLE_BYTES + 4).includes(0);
  if (!binary) {
    readText(scanner, builder);
    return { format: 'STL', mesh: weldMesh(builder.finish()) };
  }
  const numbers = new BinaryNumbers(scanner, true);
  numbers.skip('uint8', HEADER_BYTES);
  const { count, repair } = trueCount(numbers.next('uint32'), bytes.length - scanner.at);
  readBinary(numbers, builder, scanner.checkCount(count, 'triangles', TRIANGLE_BYTES, Math.floor(LIMITS.count / 3)));
  return { format: 'STL binary', mesh: { ...weldMesh(builder.finish()), ...(repair && { repairs: [repair] }) } };
}

/** A writer that streams its triangles may never go back to the count. So the length decides, where it fits. */
function trueCount(declared: number, bytes: number): { count: number; repair?: string } {
  const held = Math.floor(bytes / TRIANGLE_BYTES);
  if (held === declared || held === 0) return { count: declared };
  if (bytes % TRIANGLE_BYTES <= LINE_END_BYTES || declared === 0)
    return {
      count: held,
      repair: `Read the ${counted(held, 'triangle')} that the file holds, though its header says ${formatCount(declared)}.`,
    };
  const extra = counted(bytes - TRIANGLE_BYTES * declared, 'byte');
  return {
    count: declared,
    repair: `Ignored ${extra} after the ${counted(declared, 'triangle')} that the header declares.`,
  };
}

function readBinary(numbers: BinaryNumbers, builder: MeshBuilder, count: number): void {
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
    while (!acceptEnd(scanner, 'solid') && !scanner.accept('end')) readFacet(scanner, builder, label);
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
  while (size < 3 || !acceptEnd(scanner, 'loop')) {
    scanner.expect('vertex', size < 3 ? '"vertex"' : '"endloop"');
    builder.corners[builder.checkPolygon(++size) - 1] = builder.nodeCount;
    builder.addNodeFromLine(builder.nodeCount, scanner);
  }
  builder.addCell('facet', size, label);
  if (!acceptEnd(scanner, 'facet')) throw scanner.unexpected('"endfacet"');
}

/** Passes the end of a loop, facet or solid, in one word or two, and any colours before it. */
function acceptEnd(scanner: Scanner, what: 'loop' | 'facet' | 'solid'): boolean {
  while (scanner.accept('color') || scanner.accept('colour')) scanner.skipLine();
  const start = scanner.at;
  if (scanner.accept(`end${what}`) || (scanner.accept('end') && scanner.moreOnLine() && scanner.accept(what)))
    return true;
  scanner.at = start;
  return false;
}
