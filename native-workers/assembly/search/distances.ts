// Distances to a surface. The search is in single precision, and the distance to the triangle that it finds in double.
import { narrowed } from './build';
import { find, foundNumber, foundSlot, useTree } from './nearest';
import { TRIANGLE_PACKET } from './packet';

function squaredDistanceTo(positions: usize, vertices: usize, point: usize): f64 {
  const a = positions + 24 * load<u32>(vertices), b = positions + 24 * load<u32>(vertices, 4), c = positions + 24 * load<u32>(vertices, 8); // prettier-ignore
  const ex = load<f64>(b) - load<f64>(a), ey = load<f64>(b, 8) - load<f64>(a, 8), ez = load<f64>(b, 16) - load<f64>(a, 16); // prettier-ignore
  const fx = load<f64>(c) - load<f64>(a), fy = load<f64>(c, 8) - load<f64>(a, 8), fz = load<f64>(c, 16) - load<f64>(a, 16); // prettier-ignore
  const nx = ey * fz - ez * fy, ny = ez * fx - ex * fz, nz = ex * fy - ey * fx; // prettier-ignore
  let squared: f64 = Infinity, height: f64 = 0, isInside = true; // prettier-ignore
  for (let edge = 0, from = c; edge < 3; edge++) {
    const to = edge == 0 ? a : edge == 1 ? b : c;
    const x = load<f64>(from), y = load<f64>(from, 8), z = load<f64>(from, 16); // prettier-ignore
    const sx = load<f64>(to) - x, sy = load<f64>(to, 8) - y, sz = load<f64>(to, 16) - z; // prettier-ignore
    const dx = load<f64>(point) - x, dy = load<f64>(point, 8) - y, dz = load<f64>(point, 16) - z; // prettier-ignore
    const t = min(1, max(0, (dx * sx + dy * sy + dz * sz) / (sx * sx + sy * sy + sz * sz + 1e-300)));
    const rx = dx - t * sx, ry = dy - t * sy, rz = dz - t * sz; // prettier-ignore
    squared = min(squared, rx * rx + ry * ry + rz * rz);
    if (!(nx * (sy * dz - sz * dy) + ny * (sz * dx - sx * dz) + nz * (sx * dy - sy * dx) > 0)) isInside = false;
    height = nx * dx + ny * dy + nz * dz;
    from = to;
  }
  return isInside ? (height * height) / (nx * nx + ny * ny + nz * nz) : squared;
}

/** Writes the nearest triangle to each xyz triple of `points`, and the distance to it. */
export function nearestTriangles(
  positions: usize,
  triangles: usize,
  packets: usize,
  nodes: usize,
  nodeCount: usize,
  points: usize,
  count: usize,
  nearest: usize,
  distances: usize,
): void {
  useTree(packets, TRIANGLE_PACKET, nodes, nodeCount);
  for (let at: usize = 0; at < count; at++, points += 24) {
    find(narrowed(points), at ? foundSlot : 0);
    store<u32>(nearest + 4 * at, foundNumber() as u32);
    store<f64>(distances + 8 * at, sqrt(squaredDistanceTo(positions, triangles + 12 * foundNumber(), points)));
  }
}
