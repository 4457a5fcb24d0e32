import { axesOfSide, stridesOf } from '../../app/spline/solid';
import type { Covers } from './covers';
import { nodeCounts, type SampleGrid } from './sampleGrid';
import { emptyMesh, NO_MESH, type TriangleMesh } from './triangleMesh';

/** Numbers per strip of cell faces: the axis across it, its knot layer, its row, and its first and last cell + 1. */
const STRIP = 5;

/** Follows the six sides of a patch. */
export const INSIDE = 6;

/** The faces with a shown cell on one side only, joined into strips. */
function exposedStrips({ cells }: SampleGrid, covers: Covers, shown?: Uint8Array): number[] {
  const strides = stridesOf(cells);
  const strips: number[] = [];
  for (let axis = 0; axis < 3; axis++) {
    const [along, across] = axesOfSide(2 * axis);
    for (let layer = 0; layer <= cells[axis]; layer++) {
      const [isFirst, isLast] = [layer === 0, layer === cells[axis]];
      if (!isFirst && !isLast && !shown) continue;
      const covered = isFirst || isLast ? covers[2 * axis + Number(isLast)] : undefined;
      for (let row = 0; row < cells[across]; row++)
        for (let at = 0, start = -1; at <= cells[along]; at++) {
          const cell = layer * strides[axis] + row * strides[across] + at * strides[along];
          const exposed =
            at < cells[along] &&
            !covered?.[row * cells[along] + at] &&
            (!shown || (isFirst ? 0 : shown[cell - strides[axis]]) !== (isLast ? 0 : shown[cell]));
          if (exposed && start < 0) start = at;
          if (exposed || start < 0) continue;
          strips.push(axis, layer, row, start, at);
          start = -1;
        }
    }
  }
  return strips;
}

/** Writes the cross product of the differences between two pairs of nodes. */
function writeNormal(p: Float32Array, a: number, b: number, c: number, d: number, out: Float32Array, at: number): void {
  const ux = p[3 * b] - p[3 * a];
  const uy = p[3 * b + 1] - p[3 * a + 1];
  const uz = p[3 * b + 2] - p[3 * a + 2];
  const vx = p[3 * d] - p[3 * c];
  const vy = p[3 * d + 1] - p[3 * c + 1];
  const vz = p[3 * d + 2] - p[3 * c + 2];
  out[at] = uy * vz - uz * vy;
  out[at + 1] = uz * vx - ux * vz;
  out[at + 2] = ux * vy - uy * vx;
}

/**
 * The visible surface of a patch.
 * @param values one per node, or one for each side of the patch and a seventh for faces inside it
 * @param shown 1 per cell that is shown; absent for all
 */
export function skinOf(
  sampleGrid: SampleGrid,
  values: Float32Array | number[],
  covers: Covers,
  shown?: Uint8Array,
): TriangleMesh {
  const { steps, positions } = sampleGrid;
  const strips = exposedStrips(sampleGrid, covers, shown);
  if (strips.length === 0) return NO_MESH;
  let faces = 0;
  for (let at = 0; at < strips.length; at += STRIP) faces += strips[at + 4] - strips[at + 3];
  const triangleMesh = emptyMesh((faces * steps + strips.length / STRIP) * (steps + 1), 2 * faces * steps * steps);

  const isBySide = Array.isArray(values);
  const counts = nodeCounts(sampleGrid);
  const strides = stridesOf(counts);
  const { positions: outPositions, normals, grid, values: outValues, triangles } = triangleMesh;
  for (let at = 0, vertex = 0, corner = 0; at < strips.length; at += STRIP) {
    const axis = strips[at];
    const layer = strips[at + 1];
    const along = axis === 0 ? 1 : 0;
    const across = axis === 2 ? 1 : 2;
    const strideI = strides[along];
    const strideJ = strides[across];
    const endI = counts[along] - 1;
    const firstJ = strips[at + 2] * steps;
    const firstI = strips[at + 3] * steps;
    const lastI = strips[at + 4] * steps;
    const side = layer === 0 ? 2 * axis : layer === sampleGrid.cells[axis] ? 2 * axis + 1 : INSIDE;
    const width = lastI - firstI + 1;
    for (let j = firstJ; j <= firstJ + steps; j++) {
      const below = j > 0 ? strideJ : 0;
      const above = j < counts[across] - 1 ? strideJ : 0;
      let node = layer * steps * strides[axis] + firstI * strideI + j * strideJ;
      for (let i = firstI; i <= lastI; i++, vertex++, node += strideI) {
        const out = 3 * vertex;
        outPositions[out] = positions[3 * node];
        outPositions[out + 1] = positions[3 * node + 1];
        outPositions[out + 2] = positions[3 * node + 2];
        writeNormal(
          positions,
          i > 0 ? node - strideI : node,
          i < endI ? node + strideI : node,
          node - below,
          node + above,
          normals,
          out,
        );
        grid[out + axis] = layer;
        grid[out + along] = i / steps;
        grid[out + across] = j / steps;
        outValues[vertex] = values[isBySide ? side : node];
        if (i === firstI || j === firstJ) continue;
        triangles[corner] = triangles[corner + 3] = vertex - width - 1;
        triangles[corner + 1] = vertex - width;
        triangles[corner + 2] = triangles[corner + 4] = vertex;
        triangles[corner + 5] = vertex - 1;
        corner += 6;
      }
    }
  }
  return triangleMesh;
}
