import { solveByMultigrid } from '../../linear/multigrid';
import { SymmetricMatrixBuilder } from '../../linear/symmetricMatrix';

/** A flatter tetrahedron is given the stiffness of one this flat, so that slivers cannot spoil the conditioning. */
const LEAST_FLATNESS = 1e-4;

/** Writes the four face normals of a tetrahedron, scaled so that their dot products are its stiffness matrix. */
function stiffnessFactors(positions: Float64Array, tetrahedra: Uint32Array, at: number, normals: Float64Array): void {
  const a = 3 * tetrahedra[at];
  const b = 3 * tetrahedra[at + 1];
  const c = 3 * tetrahedra[at + 2];
  const d = 3 * tetrahedra[at + 3];
  const bx = positions[b] - positions[a];
  const by = positions[b + 1] - positions[a + 1];
  const bz = positions[b + 2] - positions[a + 2];
  const cx = positions[c] - positions[a];
  const cy = positions[c + 1] - positions[a + 1];
  const cz = positions[c + 2] - positions[a + 2];
  const dx = positions[d] - positions[a];
  const dy = positions[d + 1] - positions[a + 1];
  const dz = positions[d + 2] - positions[a + 2];
  const determinant = bx * (cy * dz - cz * dy) + by * (cz * dx - cx * dz) + bz * (cx * dy - cy * dx);
  const size = (bx * bx + by * by + bz * bz + cx * cx + cy * cy + cz * cz + dx * dx + dy * dy + dz * dz) / 3;
  const factor = 1 / Math.sqrt(Math.max(Math.abs(determinant), LEAST_FLATNESS * size * Math.sqrt(size), 1e-300));
  normals[3] = factor * (cy * dz - cz * dy);
  normals[4] = factor * (cz * dx - cx * dz);
  normals[5] = factor * (cx * dy - cy * dx);
  normals[6] = factor * (dy * bz - dz * by);
  normals[7] = factor * (dz * bx - dx * bz);
  normals[8] = factor * (dx * by - dy * bx);
  normals[9] = factor * (by * cz - bz * cy);
  normals[10] = factor * (bz * cx - bx * cz);
  normals[11] = factor * (bx * cy - by * cx);
  for (let axis = 0; axis < 3; axis++) normals[axis] = -normals[3 + axis] - normals[6 + axis] - normals[9 + axis];
}

/**
 * Extends values from the first vertices of a tetrahedral mesh to all, harmonically (linear finite elements).
 * @param given an xyz triple for each of the first vertices
 * @returns an xyz triple per vertex
 */
export function harmonicExtension(
  positions: Float64Array,
  tetrahedra: Uint32Array,
  given: Float64Array,
  tolerance: number,
): Float64Array {
  const fixedCount = given.length / 3;
  const builder = new SymmetricMatrixBuilder(positions.length / 3 - fixedCount);
  const { diagonal } = builder;
  const right = new Float64Array(positions.length - given.length);
  const normals = new Float64Array(12);
  for (let at = 0; at < tetrahedra.length; at += 4) {
    stiffnessFactors(positions, tetrahedra, at, normals);
    for (let i = 1; i < 4; i++)
      for (let j = 0; j < i; j++) {
        const low = Math.min(tetrahedra[at + i], tetrahedra[at + j]);
        const row = Math.max(tetrahedra[at + i], tetrahedra[at + j]) - fixedCount;
        if (row < 0) continue;
        const coupling =
          normals[3 * i] * normals[3 * j] +
          normals[3 * i + 1] * normals[3 * j + 1] +
          normals[3 * i + 2] * normals[3 * j + 2];
        diagonal[row] -= coupling;
        if (low < fixedCount) {
          for (let axis = 0; axis < 3; axis++) right[3 * row + axis] -= coupling * given[3 * low + axis];
        } else {
          diagonal[low - fixedCount] -= coupling;
          builder.addPair(row, low - fixedCount, coupling);
        }
      }
  }
  // A vertex whose tetrahedra have all collapsed has no equation.
  for (let row = 0; row < diagonal.length; row++) if (!(diagonal[row] > 0)) diagonal[row] = 1;
  const values = new Float64Array(positions.length);
  values.set(given);
  values.set(solveByMultigrid(builder.build(), right, tolerance).solution, given.length);
  return values;
}
