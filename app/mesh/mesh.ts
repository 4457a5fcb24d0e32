/** A triangle surface. When closed, its triangles run anticlockwise seen from outside. */
export interface Surface {
  /** xyz per vertex. */
  positions: Float64Array;
  /** Three vertex numbers per triangle, from 0. */
  triangles: Uint32Array;
}

/** What a file holds. `triangles` are the labelled facets of a tetrahedral mesh, or all of a surface. */
export interface Mesh extends Surface {
  /** Four vertex numbers per tetrahedron; empty for a surface. */
  tetrahedra: Uint32Array;
  /** One label per triangle; 0 where the file gives none. */
  triangleLabels: Int32Array;
  labelNames: Record<number, string>;
}

/**
 * A mesh known to be a topological ball. Every vertex is used, and those of the boundary come first.
 * `triangles` is the whole boundary, facing outwards, and every tetrahedron has a positive volume.
 */
export interface Body extends Mesh {
  boundaryVertexCount: number;
}

export function boundaryOf(body: Body): Surface {
  return { positions: body.positions.slice(0, 3 * body.boundaryVertexCount), triangles: body.triangles };
}
