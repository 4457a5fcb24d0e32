import { sixVolumes, turnOver } from '../mesh/cells';
import type { Mesh } from '../mesh/mesh';
import { perAxis, type Vector } from '../vector';

/**
 * Meshes the image of the unit cube under a map, with six tetrahedra to a grid cell.
 * @param faceNames if given, the sides are labelled 1 to 6: low and high u, then v, then w
 */
export function meshCubeImage(cells: Vector, map: (point: Vector) => Vector, faceNames: string[] = []): Mesh {
  const steps = [1, cells[0] + 1, (cells[0] + 1) * (cells[1] + 1)];
  const placeOf = (vertex: number, axis: number): number => Math.floor(vertex / steps[axis]) % (cells[axis] + 1);
  const positions = new Float64Array(3 * steps[2] * (cells[2] + 1));
  const corners: number[] = [];
  const triangles: number[] = [];
  const labels: number[] = [];
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    const place = perAxis((axis) => placeOf(vertex, axis));
    positions.set(map(perAxis((axis) => place[axis] / cells[axis])), 3 * vertex);
    if (place.some((at, axis) => at === cells[axis])) continue;
    // Each cell's diagonal points away from the middle, so that no tetrahedron lies flat on a rounded boundary.
    const signed = perAxis((axis) => (2 * place[axis] + 1 < cells[axis] ? -steps[axis] : steps[axis]));
    const start = vertex - signed.reduce((sum, step) => sum + Math.min(step, 0), 0);
    const end = start + signed[0] + signed[1] + signed[2];
    for (let first = 0; first < 3; first++)
      for (const second of [(first + 1) % 3, (first + 2) % 3]) {
        const face = [start + signed[first], start + signed[first] + signed[second], end];
        corners.push(start, ...face);
        if (faceNames.length === 0 || placeOf(end, first) % cells[first] !== 0) continue;
        triangles.push(...face);
        labels.push(2 * first + (signed[first] < 0 ? 1 : 2));
      }
  }
  const tetrahedra = Uint32Array.from(corners);
  for (let at = 0; at < corners.length; at += 4)
    if (sixVolumes(positions, corners[at], corners[at + 1], corners[at + 2], corners[at + 3]) < 0)
      turnOver(tetrahedra, 4, at / 4);
  return {
    positions,
    tetrahedra,
    triangles: Uint32Array.from(triangles),
    triangleLabels: Int32Array.from(labels),
    labelNames: Object.fromEntries(faceNames.map((name, side) => [side + 1, name])),
  };
}
