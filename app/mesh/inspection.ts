import type { Vector } from '../vector';

export interface Bounds {
  low: Vector;
  high: Vector;
}

export type ProblemKind =
  | 'empty'
  | 'otherCells'
  | 'parts'
  | 'nonManifold'
  | 'folded'
  | 'open'
  | 'selfCrossing'
  | 'cavities'
  | 'handles'
  | 'specks';

/** A reason why a mesh cannot be fitted. */
export interface MeshProblem {
  kind: ProblemKind;
  /** A sentence that says what is wrong, and where. */
  cause: string;
  remedy: string;
  /** Places to mark, in the model's coordinates; the first thousand when there are more. */
  positions: Vector[];
}

/** Sampled distances between a wrapped surface and the input, in the model's units. */
export interface WrapFigures {
  /** Of the lattice. What is thinner than this may be lost. */
  spacing: number;
  toInput: { largest: number; rms: number };
  fromInput: { largest: number; rms: number };
}

/** What is known of a mesh, as plain JSON. With a part chosen, all but `parts` and `partList` is of that part. */
export interface Inspection {
  kind: 'volume' | 'surface';
  /** Those that cells use. */
  vertices: number;
  tetrahedra: number;
  /** Of the boundary. */
  triangles: number;
  /** Volume cells that the file does not give as tetrahedra. */
  otherCells: number;
  volume: number;
  bounds: Bounds;
  /** Groups of tetrahedra joined through faces, or of triangles joined through edges with the cavities inside them. */
  parts: number;
  /** Numbered from 1, the largest first; the first thousand when there are more. */
  partList: { part: number; name?: string; volume: number; bounds: Bounds }[];
  /** Connected pieces of the boundary. */
  shells: number;
  manifold: boolean;
  /** The number of handles; null when the boundary is not a closed manifold. */
  genus: number | null;
  labels: { label: number; name: string | null; triangles: number }[];
  /** What was put right on the way in, a sentence each. */
  repairs: string[];
  /** Only if the model was wrapped. */
  wrap?: WrapFigures;
  problems: MeshProblem[];
  fittable: boolean;
}
