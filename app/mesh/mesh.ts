/** A triangle surface. When closed, its triangles run anticlockwise seen from outside. */
export interface Surface {
  /** xyz per vertex. */
  positions: Float64Array;
  /** Three vertex numbers per triangle, from 0. */
  triangles: Uint32Array;
}

export interface LabelledSurface extends Surface {
  /** One label per triangle; 0 where the file gives none. */
  triangleLabels: Int32Array;
}

/** What a file holds. `triangles` are the labelled facets of a tetrahedral mesh, or all of a surface. */
export interface Mesh extends LabelledSurface {
  /** Four vertex numbers per tetrahedron; empty for a surface. */
  tetrahedra: Uint32Array;
  labelNames: Record<number, string>;
  /** Set for a CAD part: the triangles are its tessellation, and each label is the number of a CAD face. */
  isCad?: boolean;
  /** The bodies of a CAD file, with the labels of their faces. Each is a part, even where it touches another. */
  bodies?: { name: string; labels: number[] }[];
  /** The labels are materials, which say how a surface looks. Their names make no boundaries unless asked for. */
  hasMaterialLabels?: boolean;
  /** What the reader put right or left out, a sentence each. */
  repairs?: string[];
  /** As #rrggbb. */
  labelColours?: Record<number, string>;
  /** The unit of length that a CAD file was written in. `positions` are in millimetres, whichever it is. */
  unit?: string;
  /** xyz of one corner of each volume cell that is not in `tetrahedra`. A mesh that has any cannot be fitted. */
  otherCells?: Float64Array;
  /** How many hexahedra, wedges and pyramids are in `tetrahedra`, each split into several. */
  splitCells?: number;
}

/**
 * A mesh known to be one solid with a closed manifold boundary. Every vertex is used, and those of the boundary come first.
 * `triangles` is the whole boundary, facing outwards, and every tetrahedron has a positive volume.
 * `tetrahedra` is empty for a closed surface: the fit then makes a coarse interior of its own.
 * Vertices and cells are sorted by position, so the arrays do not depend on how a file numbered them.
 */
export interface Body extends Mesh {
  boundaryVertexCount: number;
  /** The number of handles. */
  genus: number;
  /** Connected pieces of the boundary: the outer one, and one for each cavity. */
  shells: number;
}

export function boundaryOf(body: Body): Surface {
  return { positions: body.positions.slice(0, 3 * body.boundaryVertexCount), triangles: body.triangles };
}

export const isBall = ({ genus, shells }: SurfaceTopology): boolean => genus === 0 && shells === 1;

export interface SurfaceTopology {
  genus: number;
  shells: number;
}

export const topologyGap = (a: SurfaceTopology, b: SurfaceTopology): number =>
  Math.abs(a.genus - b.genus) + Math.abs(a.shells - b.shells);
