import { addTriple } from '../arrays';
import { dot, length, pointAt } from '../vector';
import type { Surface } from './mesh';

/** Each triangle's normal, as long as twice its area. */
export function areaVectors({ positions: p, triangles }: Surface): Float64Array {
  const vectors = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at], b = 3 * triangles[at + 1], c = 3 * triangles[at + 2]; // prettier-ignore
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
    addTriple(vectors, at, uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
  }
  return vectors;
}

export function areaAndVolume(surface: Surface): { area: number; volume: number } {
  const vectors = areaVectors(surface);
  let [area, volume] = [0, 0];
  for (let triangle = 0; 3 * triangle < vectors.length; triangle++) {
    const vector = pointAt(vectors, triangle);
    area += length(vector) / 2;
    volume += dot(vector, pointAt(surface.positions, surface.triangles[3 * triangle])) / 6;
  }
  return { area, volume };
}

export function triangleAreas(surface: Surface): Float64Array {
  const vectors = areaVectors(surface);
  const areas = new Float64Array(vectors.length / 3);
  for (let at = 0; at < vectors.length; at += 3)
    areas[at / 3] = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) / 2;
  return areas;
}
