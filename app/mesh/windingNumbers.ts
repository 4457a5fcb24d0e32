import { add, cross, length, perAxis, pointAt, scale, subtract } from '../vector';
import { SLOT_SIZE, type TriangleTree } from './triangleTree';

/** A node counts as one dipole from this many times its radius. */
const FAR = 2.5;
/** Per node: its centre by area, the square of the distance from which it is far, its area vector and its area. */
const SIZE = 8;

/**
 * The generalised winding number of any triangles: 1 inside a closed surface, 0 outside, and in between near a hole
 * (Jacobson et al., Robust Inside-Outside Segmentation Using Generalized Winding Numbers). Far nodes of the tree are
 * approximated (Barill et al., Fast Winding Numbers for Soups and Clouds).
 */
export function windingNumbers(tree: TriangleTree): (x: number, y: number, z: number) => number {
  const { links, slots } = tree;
  const dipoles = dipolesOf(tree);
  return (x, y, z) => {
    let solidAngle = 0;
    for (const pending = [0]; pending.length > 0;) {
      const node = pending.pop()!;
      const from = SIZE * node;
      const dx = dipoles[from] - x, dy = dipoles[from + 1] - y, dz = dipoles[from + 2] - z; // prettier-ignore
      const square = dx * dx + dy * dy + dz * dz;
      const link = links[2 * node];
      const count = links[2 * node + 1];
      if (square > dipoles[from + 3])
        solidAngle +=
          (dx * dipoles[from + 4] + dy * dipoles[from + 5] + dz * dipoles[from + 6]) / (square * Math.sqrt(square));
      else if (count === 0) pending.push(link, node + 1);
      else
        for (let slot = link; slot < link + count; slot++) solidAngle += solidAngleOf(slots, SLOT_SIZE * slot, x, y, z);
    }
    return solidAngle / (4 * Math.PI);
  };
}

/** By Van Oosterom and Strackee's formula. */
function solidAngleOf(slots: Float64Array, at: number, x: number, y: number, z: number): number {
  const ax = slots[at] - x, ay = slots[at + 1] - y, az = slots[at + 2] - z; // prettier-ignore
  const bx = slots[at + 3] - x, by = slots[at + 4] - y, bz = slots[at + 5] - z; // prettier-ignore
  const cx = slots[at + 6] - x, cy = slots[at + 7] - y, cz = slots[at + 8] - z; // prettier-ignore
  const a = Math.sqrt(ax * ax + ay * ay + az * az);
  const b = Math.sqrt(bx * bx + by * by + bz * bz);
  const c = Math.sqrt(cx * cx + cy * cy + cz * cz);
  const volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const sides =
    c * (ax * bx + ay * by + az * bz) + a * (bx * cx + by * cy + bz * cz) + b * (cx * ax + cy * ay + cz * az);
  return 2 * Math.atan2(volume, a * b * c + sides);
}

function dipolesOf({ boxes, links, slots }: TriangleTree): Float64Array {
  const dipoles = new Float64Array((SIZE * links.length) / 2);
  // Children come after parents.
  for (let node = links.length / 2 - 1; node >= 0; node--) {
    const [link, count] = [links[2 * node], links[2 * node + 1]];
    const pieces = Array.from({ length: count || 2 }, (_, at) => {
      if (count === 0) {
        const child = dipoles.subarray(SIZE * (at ? link : node + 1));
        return { centre: pointAt(child, 0), vector: pointAt(child.subarray(4), 0), area: child[7] };
      }
      const [a, b, c] = perAxis((corner) => pointAt(slots, (SLOT_SIZE * (link + at)) / 3 + corner));
      const vector = scale(cross(subtract(b, a), subtract(c, a)), 0.5);
      return { centre: scale(add(a, add(b, c)), 1 / 3), vector, area: length(vector) };
    });
    const area = pieces.reduce((sum, piece) => sum + piece.area, 0);
    const centre =
      area > 0 ? pieces.map((piece) => scale(piece.centre, piece.area / area)).reduce(add) : pieces[0].centre;
    const reach = perAxis((axis) =>
      Math.max(centre[axis] - boxes[6 * node + axis], boxes[6 * node + 3 + axis] - centre[axis]),
    );
    dipoles.set(
      [...centre, (FAR * length(reach)) ** 2, ...pieces.map(({ vector }) => vector).reduce(add), area],
      SIZE * node,
    );
  }
  return dipoles;
}
