import { sixVolumes } from './cells';
import type { GrowingList } from './growingList';
import { comparePoints } from './parts';

/** The faces of each shape, as Abaqus numbers them. Corners go round the base, then round the top or to the apex. */
// prettier-ignore
export const CELL_FACES = {
  pyramid: [[0, 1, 2, 3], [0, 4, 1], [1, 4, 2], [2, 4, 3], [3, 4, 0]],
  wedge: [[0, 1, 2], [3, 5, 4], [0, 3, 4, 1], [1, 4, 5, 2], [2, 5, 3, 0]],
  hexahedron: [[0, 1, 2, 3], [4, 7, 6, 5], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]],
};
export type CellShape = keyof typeof CELL_FACES;

export const CORNER_COUNTS: Record<CellShape, number> = { pyramid: 5, wedge: 6, hexahedron: 8 };

/** By position, so that the split does not depend on how a file numbers its nodes. */
const lowestOf = (positions: Float64Array, vertices: number[]): number =>
  vertices.reduce((best, vertex) => ((comparePoints(positions, vertex, best) || vertex - best) < 0 ? vertex : best));

/** Triangles that fan out from a face's lowest corner, so that the cells on its two sides agree. */
export function splitFace(positions: Float64Array, face: number[]): number[] {
  const first = face.indexOf(lowestOf(positions, face));
  const triangles: number[] = [];
  for (let step = 2; step < face.length; step++)
    triangles.push(face[first], face[(first + step - 1) % face.length], face[(first + step) % face.length]);
  return triangles;
}

/**
 * Adds the tetrahedra that join a cell's lowest corner to its other faces (Dompierre et al., How to Subdivide Pyramids,
 * Prisms and Hexahedra into Tetrahedra). Corners may repeat, as in a hexahedron that is collapsed to a wedge.
 */
export function splitCell(
  positions: Float64Array,
  shape: CellShape,
  corners: number[],
  tetrahedra: GrowingList<Uint32Array>,
): void {
  const apex = lowestOf(positions, corners);
  const bases: number[][] = [];
  let volume = 0;
  for (const places of CELL_FACES[shape]) {
    const face = places.map((place) => corners[place]);
    const triangles = face.includes(apex) ? [] : splitFace(positions, face);
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
      if (a === b || b === c || c === a) continue;
      bases.push([a, b, c]);
      volume += sixVolumes(positions, a, b, c, apex);
    }
  }
  // Formats differ in which way round they list a base.
  for (const base of bases) {
    for (const vertex of volume < 0 ? base.reverse() : base) tetrahedra.push(vertex);
    tetrahedra.push(apex);
  }
}
