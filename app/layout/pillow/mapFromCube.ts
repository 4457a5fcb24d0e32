/** Tetrahedra whose vertices each have a position and a place in the unit cube, both xyz. */
interface VolumeMap {
  positions: Float64Array;
  cubeCoordinates: Float64Array;
  tetrahedra: Uint32Array;
}

/** A point this near the cube's boundary is on it. */
const ON_BOUNDARY = 1e-12;
/** A flipped tetrahedron scores at most this, so that any upright one that holds the point wins. */
const FLIPPED_SCORE = -1e-6;

/** Bit f is set when the point lies on face f of the cube. */
function facesAt(points: Float64Array, point: number): number {
  let faces = 0;
  for (let axis = 0; axis < 3; axis++) {
    if (points[3 * point + axis] <= ON_BOUNDARY) faces |= 1 << (2 * axis);
    if (points[3 * point + axis] >= 1 - ON_BOUNDARY) faces |= 2 << (2 * axis);
  }
  return faces;
}

/** The facets that lie in a face of the cube and belong to one tetrahedron only, in no particular orientation. */
function boundaryTriangles({ cubeCoordinates, tetrahedra }: VolumeMap): Uint32Array {
  const faces = new Uint8Array(cubeCoordinates.length / 3).map((_, vertex) => facesAt(cubeCoordinates, vertex));
  const lastFrom = new Int32Array(faces.length).fill(-1);
  // Per facet: its least vertex (-1 once met twice), the other two, and the previous facet from that vertex.
  const facets: number[] = [];
  for (let at = 0; at < tetrahedra.length; at += 4) {
    if (!(faces[tetrahedra[at]] | faces[tetrahedra[at + 1]])) continue;
    for (let corner = 0; corner < 4; corner++) {
      const a = tetrahedra[at + corner];
      const b = tetrahedra[at + ((corner + 1) & 3)];
      const c = tetrahedra[at + ((corner + 2) & 3)];
      if (!(faces[a] & faces[b] & faces[c])) continue;
      const low = Math.min(a, b, c);
      const high = Math.max(a, b, c);
      const middle = a + b + c - low - high;
      let twin = lastFrom[low];
      while (twin >= 0 && (facets[twin + 1] !== middle || facets[twin + 2] !== high)) twin = facets[twin + 3];
      if (twin >= 0) facets[twin] = -1;
      else lastFrom[low] = facets.push(low, middle, high, lastFrom[low]) - 4;
    }
  }
  return Uint32Array.from(facets.filter((_, at) => (at & 3) < 3 && facets[at & ~3] >= 0));
}

/** Points sorted into the cells of a regular grid over the cube; x fastest. */
interface PointGrid {
  resolution: number;
  cellStarts: Uint32Array;
  members: Uint32Array;
}

const cellAlong = (coordinate: number, resolution: number): number =>
  Math.max(0, Math.min(resolution - 1, (coordinate * resolution) | 0));

function sortIntoGrid(points: Float64Array, chosen: readonly number[], resolution: number): PointGrid {
  const cellStarts = new Uint32Array(resolution ** 3 + 1);
  const cells = chosen.map((point) => {
    let cell = 0;
    for (let axis = 2; axis >= 0; axis--) cell = cell * resolution + cellAlong(points[3 * point + axis], resolution);
    return cell;
  });
  for (const cell of cells) cellStarts[cell]++;
  for (let cell = 1; cell < cellStarts.length; cell++) cellStarts[cell] += cellStarts[cell - 1];
  const members = new Uint32Array(chosen.length);
  cells.forEach((cell, at) => (members[--cellStarts[cell]] = chosen[at]));
  return { resolution, cellStarts, members };
}

/**
 * Maps each chosen point through the simplex that holds it best: the one whose least barycentric weight is largest.
 * The simplices are streamed past a grid of the points, so no structure is built over the mesh.
 * @param size 4 for tetrahedra; 3 for triangles on the cube's boundary, which are coned to its centre
 */
function mapThrough(
  { positions, cubeCoordinates: cube }: Omit<VolumeMap, 'tetrahedra'>,
  simplices: Uint32Array,
  size: 3 | 4,
  points: Float64Array,
  chosen: readonly number[],
  mapped: Float64Array,
): void {
  const wanted = size === 4 ? 1.5 * Math.cbrt(chosen.length) : Math.sqrt(chosen.length / 6);
  const { resolution, cellStarts, members } = sortIntoGrid(points, chosen, Math.min(128, Math.ceil(wanted) + 24));
  const scores = new Float64Array(chosen.length).fill(-Infinity);
  const range = new Int32Array(6);
  for (let at = 0; at < simplices.length; at += size) {
    const a = 3 * simplices[at];
    const b = 3 * simplices[at + 1];
    const c = 3 * simplices[at + 2];
    const d = 3 * simplices[at + size - 1];
    for (let axis = 0; axis < 3; axis++) {
      const low = Math.min(cube[a + axis], cube[b + axis], cube[c + axis], cube[d + axis]);
      const high = Math.max(cube[a + axis], cube[b + axis], cube[c + axis], cube[d + axis]);
      range[axis] = cellAlong(low - ON_BOUNDARY, resolution);
      range[3 + axis] = cellAlong(high + ON_BOUNDARY, resolution);
    }
    const bx = cube[b] - cube[a];
    const by = cube[b + 1] - cube[a + 1];
    const bz = cube[b + 2] - cube[a + 2];
    const cx = cube[c] - cube[a];
    const cy = cube[c + 1] - cube[a + 1];
    const cz = cube[c + 2] - cube[a + 2];
    const dx = (size === 4 ? cube[d] : 0.5) - cube[a];
    const dy = (size === 4 ? cube[d + 1] : 0.5) - cube[a + 1];
    const dz = (size === 4 ? cube[d + 2] : 0.5) - cube[a + 2];
    const inverse = 1 / (bx * (cy * dz - cz * dy) + by * (cz * dx - cx * dz) + bz * (cx * dy - cy * dx));
    if (!Number.isFinite(inverse)) continue;
    const bestScore = size === 4 && inverse < 0 ? FLIPPED_SCORE : 1;
    for (let k = range[2]; k <= range[5]; k++)
      for (let j = range[1]; j <= range[4]; j++) {
        const row = (k * resolution + j) * resolution;
        for (let slot = cellStarts[row + range[0]], end = cellStarts[row + range[3] + 1]; slot < end; slot++) {
          if (scores[slot] >= 0) continue;
          const point = 3 * members[slot];
          const x = points[point] - cube[a];
          const y = points[point + 1] - cube[a + 1];
          const z = points[point + 2] - cube[a + 2];
          let atB = inverse * (x * (cy * dz - cz * dy) + y * (cz * dx - cx * dz) + z * (cx * dy - cy * dx));
          let atC = inverse * (x * (dy * bz - dz * by) + y * (dz * bx - dx * bz) + z * (dx * by - dy * bx));
          let atD = inverse * (x * (by * cz - bz * cy) + y * (bz * cx - bx * cz) + z * (bx * cy - by * cx));
          let atA = 1 - atB - atC - atD;
          // A triangle has no weight at the centre, so any is a sign that the point is on another face.
          const score = Math.min(atA, atB, atC, size === 4 ? atD : ON_BOUNDARY - Math.abs(atD), bestScore);
          if (!(score > scores[slot])) continue;
          scores[slot] = score;
          atA = Math.max(atA, 0);
          atB = Math.max(atB, 0);
          atC = Math.max(atC, 0);
          atD = Math.max(atD, 0);
          for (let axis = 0; axis < 3; axis++) {
            const sum =
              atA * positions[a + axis] +
              atB * positions[b + axis] +
              atC * positions[c + axis] +
              atD * positions[d + axis];
            mapped[point + axis] = sum / (atA + atB + atC + atD);
          }
        }
      }
  }
}

/** The positions on the body's boundary of points on the cube's, given the map's boundary alone. */
export function mapFromCubeBoundary(
  map: Omit<VolumeMap, 'tetrahedra'>,
  triangles: Uint32Array,
  cubePoints: Float64Array,
): Float64Array {
  const mapped = new Float64Array(cubePoints.length);
  const all = Array.from({ length: cubePoints.length / 3 }, (_, point) => point);
  mapThrough(map, triangles, 3, cubePoints, all, mapped);
  return mapped;
}

/**
 * The body's position for each xyz triple of cube coordinates. The map fixes the boundary one-to-one, so an upright
 * tetrahedron covers every inner point however many are flipped; points on the cube's boundary land on the body's.
 */
export function mapFromCube(volumeMap: VolumeMap, cubePoints: Float64Array): Float64Array {
  const mapped = new Float64Array(cubePoints.length);
  const inner: number[] = [];
  const outer: number[] = [];
  for (let point = 0; point < cubePoints.length / 3; point++) (facesAt(cubePoints, point) ? outer : inner).push(point);
  if (inner.length) mapThrough(volumeMap, volumeMap.tetrahedra, 4, cubePoints, inner, mapped);
  if (outer.length) mapThrough(volumeMap, boundaryTriangles(volumeMap), 3, cubePoints, outer, mapped);
  return mapped;
}
