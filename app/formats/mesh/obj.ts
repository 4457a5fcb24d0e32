import { MeshBuilder } from './builder';
import { Groupings } from './namedLabels';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';

const SPACE = 32;
const SLASH = 47;
const BACKSLASH = 92;
const GROUPINGS = ['g', 'usemtl', 'o'];

/** Reads Wavefront OBJ. Labels are the groups, or else the materials or the objects, where there are several. */
export function readObj(scanner: Scanner): ReadResult {
  const builder = new MeshBuilder(scanner);
  scanner.separator = BACKSLASH;
  const groupings = new Groupings(GROUPINGS.length);
  for (; scanner.more(); scanner.skipLine()) {
    if (scanner.accept('v'))
      builder.addNode(builder.nodeCount + 1, readCoordinate(scanner), readCoordinate(scanner), readCoordinate(scanner));
    else if (scanner.accept('f')) {
      builder.addCell('facet', readCorners(scanner, builder));
      groupings.addFacet();
    } else if (scanner.accept('surf'))
      throw scanner.error('the file has free-form surfaces', 'Export the model as polygons.');
    else {
      const way = GROUPINGS.findIndex((keyword) => scanner.accept(keyword));
      if (way >= 0) groupings.enter(way, scanner.restOfLine());
    }
  }
  const hasMaterialLabels = GROUPINGS[groupings.labelFacets(builder)] === 'usemtl';
  return { format: 'OBJ', mesh: { ...builder.finish(), ...(hasMaterialLabels && { hasMaterialLabels }) } };
}

/** Moves to the next word of a statement, which a backslash carries on to the next line. */
function moreInStatement(scanner: Scanner): boolean {
  while (scanner.moreOnLine()) {
    if (scanner.bytes[scanner.at] !== BACKSLASH) return true;
    scanner.skipLine();
  }
  return false;
}

function readCoordinate(scanner: Scanner): number {
  moreInStatement(scanner);
  return scanner.realOnLine();
}

/** Each corner is vertex/texture/normal. A negative number counts back from the last vertex. */
function readCorners(scanner: Scanner, builder: MeshBuilder): number {
  let size = 0;
  while (moreInStatement(scanner)) {
    let end = scanner.at;
    while (scanner.bytes[end] > SPACE && scanner.bytes[end] !== SLASH && scanner.bytes[end] !== BACKSLASH) end++;
    scanner.separator = scanner.bytes[end] === SLASH ? SLASH : BACKSLASH;
    const vertex = scanner.integer();
    scanner.separator = BACKSLASH;
    if (scanner.bytes[scanner.at] === SLASH) scanner.skipWords(1);
    builder.corners[builder.checkPolygon(++size) - 1] = vertex < 0 ? builder.nodeCount + 1 + vertex : vertex;
  }
  if (size < 3) throw scanner.error(`a face has only ${size} of the three corners that it needs`);
  return size;
}
