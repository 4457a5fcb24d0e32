import { axesOfSide } from '../../app/spline/solid';
import { nodeCounts, type Lattice } from './lattice';
import { emptySheet, type Sheet } from './sheet';

export const ALL_SIDES: readonly number[] = [0, 1, 2, 3, 4, 5];

/** Numbers per strip of cell faces: the axis across it, its knot layer, its row, and its first and last cell + 1. */
const STRIP = 5;

/** The faces with a shown cell on one side only, joined into strips. */
function exposedStrips({ cells }: Lattice, shown: Uint8Array | undefined, sides: readonly number[]): number[] {
  const strides = [1, cells[0], cells[0] * cells[1]];
  const strips: number[] = [];
  for (let axis = 0; axis < 3; axis++) {
    const [along, across] = axesOfSide(2 * axis);
    for (let layer = 0; layer <= cells[axis]; layer++) {
      const [isFirst, isLast] = [layer === 0, layer === cells[axis]];
      if (isFirst || isLast ? !sides.includes(2 * axis + Number(isLast)) : !shown) continue;
      for (let row = 0; row < cells[across]; row++)
        for (let at = 0, start = -1; at <= cells[along]; at++) {
          const cell = layer * strides[axis] + row * strides[across] + at * strides[along];
          const exposed =
            at < cells[along] && (!shown || (isFirst ? 0 : shown[cell - strides[axis]]) !== (isLast ? 0 : shown[cell]));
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
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    out[at + axis] =
      (p[3 * b + next] - p[3 * a + next]) * (p[3 * d + last] - p[3 * c + last]) -
      (p[3 * b + last] - p[3 * a + last]) * (p[3 * d + next] - p[3 * c + next]);
  }
}

/**
 * The visible surface of a patch.
 * @param values one per node
 * @param sides the sides of the patch that are not covered by a neighbour
 * @param shown 1 per cell that is shown; absent for all
 */
export function skinOf(lattice: Lattice, values: Float32Array, sides: readonly number[], shown?: Uint8Array): Sheet {
  const { steps, positions } = lattice;
  const strips = exposedStrips(lattice, shown, sides);
  let faces = 0;
  for (let at = 0; at < strips.length; at += STRIP) faces += strips[at + 4] - strips[at + 3];
  const sheet = emptySheet((faces * steps + strips.length / STRIP) * (steps + 1), 2 * faces * steps * steps);

  const counts = nodeCounts(lattice);
  const strides = [1, counts[0], counts[0] * counts[1]];
  for (let at = 0, vertex = 0, corner = 0; at < strips.length; at += STRIP) {
    const axis = strips[at];
    const along = axis === 0 ? 1 : 0;
    const across = axis === 2 ? 1 : 2;
    const firstJ = strips[at + 2] * steps;
    const firstI = strips[at + 3] * steps;
    const lastI = strips[at + 4] * steps;
    const width = lastI - firstI + 1;
    for (let j = firstJ; j <= firstJ + steps; j++)
      for (let i = firstI; i <= lastI; i++, vertex++) {
        const node = strips[at + 1] * steps * strides[axis] + i * strides[along] + j * strides[across];
        for (let c = 0; c < 3; c++) sheet.positions[3 * vertex + c] = positions[3 * node + c];
        writeNormal(
          positions,
          i > 0 ? node - strides[along] : node,
          i < counts[along] - 1 ? node + strides[along] : node,
          j > 0 ? node - strides[across] : node,
          j < counts[across] - 1 ? node + strides[across] : node,
          sheet.normals,
          3 * vertex,
        );
        sheet.grid[3 * vertex + axis] = strips[at + 1];
        sheet.grid[3 * vertex + along] = i / steps;
        sheet.grid[3 * vertex + across] = j / steps;
        sheet.values[vertex] = values[node];
        if (i === firstI || j === firstJ) continue;
        sheet.triangles[corner] = sheet.triangles[corner + 3] = vertex - width - 1;
        sheet.triangles[corner + 1] = vertex - width;
        sheet.triangles[corner + 2] = sheet.triangles[corner + 4] = vertex;
        sheet.triangles[corner + 5] = vertex - 1;
        corner += 6;
      }
  }
  return sheet;
}
