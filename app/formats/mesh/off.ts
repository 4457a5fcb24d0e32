import { MeshBuilder } from './builder';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';
import { headOf } from '../text';

/** Reads an OFF file as text. Colours, normals and texture coordinates are passed over. */
export function readOff(scanner: Scanner): ReadResult {
  scanner.more();
  // Some writers leave out the keyword, and some the space after it.
  scanner.at += /^(st)?c?n?off/i.exec(headOf(scanner.bytes.subarray(scanner.at), 8))?.[0].length ?? 0;
  if (scanner.accept('binary')) throw scanner.error('binary OFF is not supported', 'Export text OFF, PLY or STL.');
  const builder = new MeshBuilder(scanner);
  const vertexCount = scanner.count('vertices', 3);
  const faceCount = scanner.count('faces', 2);
  scanner.skipLine();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    builder.addNodeFromLine(vertex, scanner);
    scanner.skipLine();
  }
  for (let face = 0; face < faceCount; face++) {
    const size = builder.checkPolygon(scanner.integer());
    for (let corner = 0; corner < size; corner++) builder.corners[corner] = scanner.integerOnLine();
    builder.addCell('facet', size);
    scanner.skipLine();
  }
  return { format: 'OFF', mesh: builder.finish() };
}
