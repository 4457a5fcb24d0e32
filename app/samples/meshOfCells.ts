import { pickRows, usedVertices } from '../mesh/cells';
import type { Mesh } from '../mesh/mesh';

/** An unlabelled mesh of these tetrahedra, with only the vertices that they use. */
export function meshOfCells(positions: Float64Array, tetrahedra: Uint32Array): Mesh {
  const used = usedVertices(tetrahedra, positions.length / 3);
  const numbers = new Uint32Array(positions.length / 3);
  used.forEach((vertex, number) => (numbers[vertex] = number));
  return {
    positions: pickRows(positions, 3, used),
    tetrahedra: tetrahedra.map((vertex) => numbers[vertex]),
    triangles: new Uint32Array(),
    triangleLabels: new Int32Array(),
    labelNames: {},
  };
}
