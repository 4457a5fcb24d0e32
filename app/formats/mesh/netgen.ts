import { MeshBuilder, solidWith } from './builder';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';

/** Reads Netgen's .vol format. Labels are the boundary condition numbers. */
export function readNetgen(scanner: Scanner): ReadResult {
  const builder = new MeshBuilder(scanner);
  const readCorners = (): number => {
    const nodes = scanner.integerOnLine();
    if (nodes < 3 || nodes > 27) throw scanner.error(`an element has ${nodes} nodes`);
    for (let node = 0; node < nodes; node++) builder.corners[node] = scanner.integerOnLine();
    return nodes;
  };
  scanner.expect('mesh3d');
  for (let keyword; (keyword = scanner.keyword()) && keyword !== 'endmesh';) {
    if (keyword === 'dimension') scanner.expectThreeDimensions(scanner.integer());
    else if (keyword === 'points')
      scanner.rows(scanner.count('points', 3), 'points', (point) => builder.addNodeFromLine(point + 1, scanner));
    else if (keyword === 'volumeelements')
      scanner.rows(scanner.count('elements', 6), 'elements', () => {
        scanner.integer();
        const { kind, corners } = solidWith(readCorners());
        // Netgen's tetrahedra are left-handed by convention.
        if (kind === 'tetrahedron') builder.corners.subarray(0, 2).reverse();
        builder.addCell(kind, corners);
      });
    else if (/^surfaceelements(gi|uv)?$/.test(keyword))
      scanner.rows(scanner.count('elements', 8), 'elements', () => {
        scanner.integer();
        const label = scanner.integerOnLine();
        scanner.skipWords(2);
        builder.addCell('facet', readCorners() % 3 === 0 ? 3 : 4, label);
      });
    else if (keyword === 'bcnames')
      scanner.rows(scanner.count('names', 1), 'names', () => {
        const [label, name] = [scanner.integer(), scanner.restOfLine()];
        if (name !== '' && name !== 'default') builder.labelNames[label] = name;
      });
    else scanner.skipLine();
  }
  return { format: 'Netgen', mesh: builder.finish() };
}
