import { dot, subtract, type Vector } from '../vector';

/** Negative inside a shape, and near its surface roughly the distance to it. */
export type Field = (x: number, y: number, z: number) => number;

const norm = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);

export function ellipsoid([cx, cy, cz]: Vector, [rx, ry, rz]: Vector): Field {
  const least = Math.min(rx, ry, rz);
  return (x, y, z) => (norm((x - cx) / rx, (y - cy) / ry, (z - cz) / rz) - 1) * least;
}

/** A rod with rounded ends, whose radius changes evenly along it. */
export function rod(from: Vector, fromRadius: number, to: Vector, toRadius: number): Field {
  const axis = subtract(to, from);
  const square = dot(axis, axis);
  return (x, y, z) => {
    const dx = x - from[0];
    const dy = y - from[1];
    const dz = z - from[2];
    const t = Math.min(1, Math.max(0, (dx * axis[0] + dy * axis[1] + dz * axis[2]) / square));
    return norm(dx - t * axis[0], dy - t * axis[1], dz - t * axis[2]) - fromRadius - t * (toRadius - fromRadius);
  };
}

/** A box between two corners, with its edges rounded to `radius`. */
export function roundedBox(low: Vector, high: Vector, radius: number): Field {
  const beyond = (value: number, axis: number): number => Math.max(low[axis] - value, value - high[axis]) + radius;
  return (x, y, z) => {
    const [a, b, c] = [beyond(x, 0), beyond(y, 1), beyond(z, 2)];
    return norm(Math.max(a, 0), Math.max(b, 0), Math.max(c, 0)) + Math.min(0, Math.max(a, b, c)) - radius;
  };
}

function softMinimum(a: number, b: number, width: number): number {
  const overlap = Math.max(0, width - Math.abs(a - b));
  return Math.min(a, b) - (overlap * overlap) / (4 * width);
}

/** The union, with fillets of about `width`. */
export function blend(width: number, ...fields: Field[]): Field {
  return fields.reduce((all, field) => (x, y, z) => softMinimum(all(x, y, z), field(x, y, z), width));
}

/** `field` less `tool`, with the edge rounded over about `width`. */
export function carve(width: number, field: Field, tool: Field): Field {
  return (x, y, z) => -softMinimum(-field(x, y, z), tool(x, y, z), width);
}
