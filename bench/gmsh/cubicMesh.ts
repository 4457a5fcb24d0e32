import type { Surface } from '../../app/mesh/mesh';

/** Gmsh's numbers for the cubic triangle and tetrahedron. */
const TRIANGLE = 21;
const TETRAHEDRON = 29;
/** Three times the barycentric coordinates of a cubic triangle's nodes, in Gmsh's order. */
// prettier-ignore
const NODES = [[3, 0, 0], [0, 3, 0], [0, 0, 3], [2, 1, 0], [1, 2, 0], [0, 2, 1], [0, 1, 2], [1, 0, 2], [2, 0, 1], [1, 1, 1]];
/** Flat triangles along each edge of a cubic one. */
const STEPS = 12;

export interface CubicMesh {
  tetrahedra: number;
  /** The distinct nodes of the tetrahedra. */
  nodes: number;
  /** Not welded. */
  boundary: Surface;
}

/** The lines of a section of an ASCII MSH 2 file, as numbers. */
export function linesOf(text: string, section: string): number[][] {
  const [start, end] = [text.indexOf(`$${section}`), text.indexOf(`$End${section}`)];
  if (start < 0 || end < 0) throw new Error(`Gmsh wrote no ${section}.`);
  const lines = text.slice(start, end).trim().split('\n');
  return lines.slice(1).map((line) => line.trim().split(/\s+/).map(Number));
}

/** Lagrange's basis function of a node, at barycentric coordinates. */
const basis = (node: number[], at: number[]): number =>
  node.reduce((product, order, corner) => {
    for (let below = 0; below < order; below++) product *= (3 * at[corner] - below) / (below + 1);
    return product;
  }, 1);

function tessellate(cubics: number[][][]): Surface {
  const weights: number[][] = [];
  const pattern: number[] = [];
  for (let row = 0; row <= STEPS; row++)
    for (let column = 0; row + column <= STEPS; column++) {
      const at =
        weights.push(NODES.map((node) => basis(node, [1 - (row + column) / STEPS, column / STEPS, row / STEPS]))) - 1;
      const above = at + STEPS + 1 - row;
      if (row + column < STEPS) pattern.push(at, at + 1, above);
      if (row + column < STEPS - 1) pattern.push(at + 1, above + 1, above);
    }
  const positions = new Float64Array(3 * weights.length * cubics.length);
  const triangles = new Uint32Array(pattern.length * cubics.length);
  cubics.forEach((nodes, cubic) => {
    const first = cubic * weights.length;
    triangles.set(
      pattern.map((vertex) => first + vertex),
      cubic * pattern.length,
    );
    weights.forEach((shares, vertex) => {
      for (let axis = 0; axis < 3; axis++)
        positions[3 * (first + vertex) + axis] = shares.reduce(
          (sum, share, node) => sum + share * nodes[node][axis],
          0,
        );
    });
  });
  return { positions, triangles };
}

/** Reads a cubic mesh with its curves, which Pillowfit's own reader leaves out. */
export function readCubicMesh(text: string): CubicMesh {
  const places = new Map(
    linesOf(text, 'Nodes')
      .slice(1)
      .map(([id, ...place]) => [id, place]),
  );
  const elements = linesOf(text, 'Elements');
  const nodesOfType = (wanted: number): number[][] =>
    elements.filter(([, type]) => type === wanted).map((line) => line.slice(3 + line[2]));
  const tetrahedra = nodesOfType(TETRAHEDRON);
  return {
    tetrahedra: tetrahedra.length,
    nodes: new Set(tetrahedra.flat()).size,
    boundary: tessellate(nodesOfType(TRIANGLE).map((ids) => ids.map((id) => places.get(id)!))),
  };
}
