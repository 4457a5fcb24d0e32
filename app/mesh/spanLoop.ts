import { cross, distanceBetween, dot, length, normalize, pointAt, subtract, type Vector } from '../vector';

/** How much a bend between two triangles counts beside their area. */
const STIFFNESS = 0.5;

/**
 * The triangles of least area and bending that span a loop, by dynamic programming over its chords
 * (after Liepa, Filling Holes in Meshes).
 * @param beyond per side, from corner i to the next, the third vertex of the triangle that the surface has there
 * @param isTaken whether the surface already has an edge between two vertices
 * @returns three vertices per triangle, wound as the loop is; undefined if every way needs a chord that is taken
 */
export function spanLoop(
  positions: Float64Array,
  loop: number[],
  beyond: number[],
  isTaken: (a: number, b: number) => boolean,
): { triangles: number[]; area: number } | undefined {
  const size = loop.length;
  const points = loop.map((vertex) => pointAt(positions, vertex));
  const areaVector = (a: Vector, b: Vector, c: Vector): Vector => cross(subtract(b, a), subtract(c, a));
  const rimNormals = points.map((point, at) =>
    normalize(areaVector(points[(at + 1) % size], point, pointAt(positions, beyond[at]))),
  );
  // Per chord from i to j > i, at size * i + j: the best span of the corners between, its apex and that triangle's normal.
  const costs = new Float64Array(size * size).fill(Infinity);
  const apexes = new Int32Array(size * size);
  const normals = new Array<Vector>(size * size);
  const weights = new Float64Array(size * size);
  const bend = (chord: number, normal: Vector, other = normals[chord]): number =>
    weights[chord] * (1 - dot(normal, other)) ** 2;

  for (let reach = 1; reach < size; reach++)
    for (let i = 0, j = reach; j < size; i++, j++) {
      const chord = size * i + j;
      const closes = reach === size - 1;
      weights[chord] = STIFFNESS * distanceBetween(positions, loop[i], loop[j]) ** 2;
      if (reach === 1) [costs[chord], normals[chord]] = [0, rimNormals[i]];
      else if (!closes && isTaken(loop[i], loop[j])) continue;
      for (let k = i + 1; k < j; k++) {
        const before = costs[size * i + k] + costs[size * k + j];
        if (!(before < costs[chord])) continue;
        const vector = areaVector(points[i], points[k], points[j]);
        const normal = normalize(vector);
        const bends =
          bend(size * i + k, normal) + bend(size * k + j, normal) + (closes ? bend(chord, normal, rimNormals[j]) : 0);
        const cost = before + length(vector) / 2 + bends;
        if (cost < costs[chord]) [costs[chord], apexes[chord], normals[chord]] = [cost, k, normal];
      }
    }
  if (costs[size - 1] === Infinity) return undefined;

  const triangles: number[] = [];
  let area = 0;
  const chords = [[0, size - 1]];
  for (const [i, j] of chords) {
    if (j - i < 2) continue;
    const k = apexes[size * i + j];
    triangles.push(loop[i], loop[k], loop[j]);
    area += length(areaVector(points[i], points[k], points[j])) / 2;
    chords.push([i, k], [k, j]);
  }
  return { triangles, area };
}
