import type { CellShape } from '../../mesh/splitCells';
import { cellType, type CellType, type MeshBuilder } from './builder';

export const VTK_POLYGON = 7;
export const VTK_TRIANGLE_STRIP = 6;
const PIXEL = 8;
const VOXEL = 11;
const QUADRATIC_POLYGON = 36;
const POINTS_AND_LINES = new Set([0, 1, 2, 3, 4, 21, 35, 51, 60, 68, 75]);
const TRIANGLES = new Set([5, 22, 34, 61, 69, 76]);
const QUADRILATERALS = new Set([9, 23, 28, 30, 62, 70, 77]);
const SOLIDS = new Map<number, CellType>(
  Object.entries({
    tetrahedron: [10, 24, 64, 71, 78],
    pyramid: [14, 27, 37, 66, 74, 81],
    wedge: [13, 26, 31, 32, 65, 73, 80],
    hexahedron: [VOXEL, 12, 25, 29, 33, 67, 72, 79],
  }).flatMap(([shape, types]) => types.map((type) => [type, cellType[shape as CellShape | 'tetrahedron']()] as const)),
);

export interface VtkCells {
  /** One per cell, or one for all. */
  types: ArrayLike<number> | number;
  /** Per cell, where its nodes end in `connectivity`. */
  ends: ArrayLike<number>;
  connectivity: ArrayLike<number>;
  labels?: ArrayLike<number>;
}

const LABEL_NAMES = [
  /physical|boundary|label|marker/i,
  /entityids|face_?id|medit:ref|^ref|tag|attribute/i,
  /material|mat_id|region|group|geometrical/i,
];

/** Of a file's cell arrays, the one whose name most suggests boundary labels. */
export function likeliestLabels<Named extends { name: string }>(arrays: Named[]): Named | undefined {
  return LABEL_NAMES.flatMap((pattern) => arrays.filter(({ name }) => pattern.test(name)))[0];
}

/** @param firstNode the builder's id of the cells' node 0 */
export function addVtkCells(
  builder: MeshBuilder,
  { types, ends, connectivity, labels }: VtkCells,
  firstNode = 0,
): void {
  const { corners } = builder;
  for (let cell = 0, start = 0; cell < ends.length; start = ends[cell++]) {
    const size = ends[cell] - start;
    if (!(Number.isInteger(size) && size >= 0 && ends[cell] <= connectivity.length))
      throw builder.source.error(`the offset of cell ${cell} is out of range`);
    const type = typeof types === 'number' ? types : types[cell];
    if (size === 0 || POINTS_AND_LINES.has(type)) continue;
    const label = labels?.[cell] ?? 0;
    if (type === VTK_TRIANGLE_STRIP) {
      for (let first = 0; first + 2 < size; first++) {
        for (let k = 0; k < 3; k++) corners[first % 2 ? 2 - k : k] = firstNode + connectivity[start + first + k];
        builder.addCell('facet', 3, label);
      }
      continue;
    }
    const solid = SOLIDS.get(type);
    const facetCorners = solid ? 0 : builder.checkPolygon(facetCornersOf(type, size));
    const count = Math.min(size, solid?.corners ?? (facetCorners || 1));
    // These two list their corners row by row, and not round each face.
    const inRows = type === PIXEL || type === VOXEL;
    for (let corner = 0; corner < count; corner++)
      corners[inRows && corner & 2 ? corner ^ 1 : corner] = firstNode + connectivity[start + corner];
    builder.addCell(solid?.kind ?? (facetCorners > 0 ? 'facet' : 'other'), count, label);
  }
}

/** 0 for a volume cell. */
function facetCornersOf(type: number, size: number): number {
  if (TRIANGLES.has(type)) return 3;
  if (QUADRILATERALS.has(type) || type === PIXEL) return 4;
  return type === VTK_POLYGON ? size : type === QUADRATIC_POLYGON ? Math.ceil(size / 2) : 0;
}
