import { bodiesOf, type SolidBody } from '../../spline/bodies';
import { CORNERS } from '../../spline/hexahedron';
import { evenStencils, NodeGrid } from '../../spline/nodeGrid';
import type { Solid } from '../../spline/solid';

export interface BoundaryQuad {
  nodes: number[];
  /** The hexahedron behind it, counted through all patches, and which side of that it is. */
  element: number;
  side: number;
}

/** Trilinear hexahedra with their nodes on the solid. Neighbouring patches share their nodes. */
export interface HexMesh {
  positions: Float64Array;
  /** Per patch, eight nodes per hexahedron in the order of CORNERS. */
  patches: Uint32Array[];
  boundaries: { name: string; quads: BoundaryQuad[] }[];
  bodies: SolidBody[];
}

/** @param density hexahedra along each edge of a knot cell */
export function hexMeshOf(solid: Solid, density: number): HexMesh {
  const nodeGrid = new NodeGrid(solid, (vector) => evenStencils(vector, density));
  const firstElements = [0];
  const patches = nodeGrid.fill().map((nodes, patch) => {
    const [m, n, l] = nodeGrid.countsOf(patch);
    const offsets = CORNERS.map(([i, j, k]) => i + m * (j + n * k));
    const hexahedra = new Uint32Array(8 * (m - 1) * (n - 1) * (l - 1));
    for (let k = 0, at = 0; k < l - 1; k++)
      for (let j = 0; j < n - 1; j++)
        for (let i = 0; i < m - 1; i++)
          for (const offset of offsets) hexahedra[at++] = nodes[i + m * (j + n * k) + offset];
    firstElements.push(firstElements[patch] + hexahedra.length / 8);
    return hexahedra;
  });
  const boundaries = solid.boundaries.map(({ name, sides }) => {
    const quads: BoundaryQuad[] = [];
    for (const { patch, side } of sides) {
      const [m, n] = nodeGrid.countsOf(patch);
      nodeGrid.forEachQuad({ patch, side }, (nodes, [i, j, k]) =>
        quads.push({ nodes, side, element: firstElements[patch] + i + (m - 1) * (j + (n - 1) * k) }),
      );
    }
    return { name, quads };
  });
  return { positions: nodeGrid.positions, patches, boundaries, bodies: bodiesOf(solid) };
}
