import { GrowingList } from '../../mesh/growingList';
import { MeshBuilder } from './builder';
import { NamedLabels } from './namedLabels';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';

const SLASH = 47;
const BACKSLASH = 92;

/** Reads Wavefront OBJ. Labels are the groups, or else the materials or the objects, where there are several. */
export function readObj(scanner: Scanner): ReadResult {
  const builder = new MeshBuilder(scanner);
  const groupings = ['g', 'usemtl', 'o'].map((keyword) => ({
    keyword,
    names: new NamedLabels(),
    current: 0,
    labels: new GrowingList(Int32Array),
  }));
  for (; scanner.more(); scanner.skipLine()) {
    if (scanner.accept('v')) builder.addNodeFromLine(builder.nodeCount + 1, scanner);
    else if (scanner.accept('f')) {
      builder.addCell('facet', readCorners(scanner, builder));
      for (const { labels, current } of groupings) labels.push(current);
    } else if (scanner.accept('surf'))
      throw scanner.error('the file has free-form surfaces', 'Export the model as polygons.');
    else {
      const grouping = groupings.find(({ keyword }) => scanner.accept(keyword));
      if (grouping) grouping.current = grouping.names.labelOf(scanner.restOfLine());
    }
  }
  const chosen = groupings.find(({ labels }) => labels.toArray().some((label) => label !== labels.values[0]));
  if (chosen) {
    builder.facetLabels.values.set(chosen.labels.toArray());
    Object.assign(builder.labelNames, chosen.names.labelNames);
  }
  return {
    format: 'OBJ',
    mesh: { ...builder.finish(), ...(chosen?.keyword === 'usemtl' && { hasMaterialLabels: true }) },
  };
}

/** Each corner is vertex/texture/normal. A negative number counts back from the last vertex. */
function readCorners(scanner: Scanner, builder: MeshBuilder): number {
  let size = 0;
  while (scanner.moreOnLine()) {
    if (scanner.bytes[scanner.at] === BACKSLASH) {
      scanner.skipLine();
      continue;
    }
    scanner.separator = SLASH;
    const vertex = scanner.integer();
    scanner.separator = -1;
    if (scanner.bytes[scanner.at] === SLASH) scanner.skipWords(1);
    builder.corners[builder.checkPolygon(++size) - 1] = vertex < 0 ? builder.nodeCount + 1 + vertex : vertex;
  }
  if (size < 3) throw scanner.error(`a face has only ${size} of the three corners that it needs`);
  return size;
}
