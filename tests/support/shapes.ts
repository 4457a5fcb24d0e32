import { centreOf } from '../../app/mesh/cells';
import { toBody } from '../../app/mesh/inspect';
import type { Body, Mesh } from '../../app/mesh/mesh';
import { withoutTriangles } from '../../app/mesh/sheets';
import { add, cross, dot, normalize, pointAt, scale, type Vector } from '../../app/vector';

export const meshOf = (positions: number[], tetrahedra: number[], triangles: number[] = []): Mesh => ({
  positions: Float64Array.from(positions),
  tetrahedra: Uint32Array.from(tetrahedra),
  triangles: Uint32Array.from(triangles),
  triangleLabels: new Int32Array(triangles.length / 3),
  labelNames: {},
});

export function mapped(mesh: Mesh, map: (point: Vector) => Vector): Mesh {
  const { tetrahedra, triangles, triangleLabels, labelNames } = mesh;
  const positions = new Float64Array(mesh.positions.length);
  for (let vertex = 0; 3 * vertex < positions.length; vertex++)
    positions.set(map(pointAt(mesh.positions, vertex)), 3 * vertex);
  return { positions, tetrahedra, triangles, triangleLabels, labelNames };
}

/** Unit cubes from the origin, six tetrahedra each, wherever `keep` says. Not always a ball. */
export function voxels(cells: Vector, keep: (i: number, j: number, k: number) => boolean = () => true): Mesh {
  const steps = [1, cells[0] + 1, (cells[0] + 1) * (cells[1] + 1)];
  const positions: number[] = [];
  const tetrahedra: number[] = [];
  for (let k = 0; k <= cells[2]; k++)
    for (let j = 0; j <= cells[1]; j++)
      for (let i = 0; i <= cells[0]; i++) {
        const vertex = positions.push(i, j, k) / 3 - 1;
        if (i === cells[0] || j === cells[1] || k === cells[2] || !keep(i, j, k)) continue;
        // Each cube's diagonal points away from the middle, so that no tetrahedron lies flat on a rounded boundary.
        const signed = [i, j, k].map((at, axis) => (2 * at + 1 < cells[axis] ? -steps[axis] : steps[axis]));
        const start = vertex - signed.reduce((sum, step) => sum + Math.min(step, 0), 0);
        const end = start + signed[0] + signed[1] + signed[2];
        for (const first of signed)
          for (const second of signed)
            if (first !== second) tetrahedra.push(start, start + first, start + first + second, end);
      }
  return meshOf(positions, tetrahedra);
}

export const oneTetrahedron = (): Body => toBody(meshOf([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 1, 2, 3]));

export const fiveTetrahedronCube = (): Body =>
  toBody(meshOf([...voxels([1, 1, 1]).positions], [0, 1, 2, 4, 3, 2, 1, 7, 5, 1, 4, 7, 6, 4, 2, 7, 1, 2, 4, 7]));

export const BOX_FACE_NAMES = ['left', 'right', 'front', 'back', 'bottom', 'top'];

/** From the origin to `size`. Labels 1 to 6 are low x, high x, low y, high y, low z, high z. */
export function box(size: Vector = [1, 1, 1], cells: Vector = [3, 3, 3], { labelled = false } = {}): Body {
  const body = toBody(
    mapped(voxels(cells), (point) => point.map((x, axis) => (x / cells[axis]) * size[axis]) as Vector),
  );
  if (!labelled) return body;
  const triangleLabels = body.triangleLabels.map((_, triangle) => {
    const [a, b, c] = pointAt(body.triangles, triangle).map((vertex) => pointAt(body.positions, vertex));
    const axis = a.findIndex((x, along) => x === b[along] && x === c[along]);
    return 2 * axis + (a[axis] > 0 ? 2 : 1);
  });
  return { ...body, triangleLabels, labelNames: Object.fromEntries(BOX_FACE_NAMES.map((name, at) => [at + 1, name])) };
}

/** Radius 1, about the origin. */
export const sphere = (cells = 6): Body =>
  toBody(
    mapped(voxels([cells, cells, cells]), (point) => {
      const centred = add(scale(point, 2 / cells), [-1, -1, -1]);
      const direction = normalize(centred.map((x) => Math.tan((x * Math.PI) / 4)) as Vector);
      return scale(direction, Math.max(...centred.map(Math.abs)));
    }),
  );

/** A round rod of diameter 1, bent through `angle` on a radius of 3. */
export const bentRod = (angle = (2 * Math.PI) / 3, cells: Vector = [20, 4, 4]): Body =>
  toBody(
    mapped(voxels(cells), ([i, j, k]) => {
      const [y, z] = [(2 * j) / cells[1] - 1, (2 * k) / cells[2] - 1];
      const radius = 3 + 0.5 * y * Math.sqrt(1 - (z * z) / 2);
      const turn = (angle * i) / cells[0];
      return [radius * Math.sin(turn), radius * Math.cos(turn), 0.5 * z * Math.sqrt(1 - (y * y) / 2)];
    }),
  );

/** Two arms of length 3 and a square section of side 1. */
export function lBracket(cells = 2): Body {
  const arms = voxels([3 * cells, 3 * cells, cells], (i, j) => i < cells || j < cells);
  return toBody(scaled(arms, 1 / cells));
}

export function turned(mesh: Mesh, axis: Vector = [1, 2, 3], angle = 1): Mesh {
  const unit = normalize(axis);
  return mapped(mesh, (point) => {
    const along = scale(unit, dot(unit, point) * (1 - Math.cos(angle)));
    return add(add(scale(point, Math.cos(angle)), scale(cross(unit, point), Math.sin(angle))), along);
  });
}

export const mirrored = (mesh: Mesh) => mapped(mesh, ([x, y, z]) => [0 - x, y, z]);
export const scaled = (mesh: Mesh, factor: number) => mapped(mesh, (point) => scale(point, factor));
export const moved = (mesh: Mesh, by: Vector | number) =>
  mapped(mesh, (point) => add(point, typeof by === 'number' ? [by, by, by] : by));

/** Shuffles the vertices, the tetrahedra and the triangles. */
export function renumbered(mesh: Mesh, seed = 1): Mesh {
  const shuffled = (length: number) =>
    Array.from({ length }, (_, item) => ({ item, key: (seed = (seed * 48271) % 2147483647) }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  const rows = (values: ArrayLike<number>, size: number, order: number[]) =>
    order.flatMap((row) => Array.from({ length: size }, (_, column) => values[size * row + column]));
  const vertices = shuffled(mesh.positions.length / 3);
  const numbers: number[] = [];
  vertices.forEach((vertex, number) => (numbers[vertex] = number));
  const triangles = shuffled(mesh.triangleLabels.length);
  return {
    ...meshOf(
      rows(mesh.positions, 3, vertices),
      rows(mesh.tetrahedra, 4, shuffled(mesh.tetrahedra.length / 4)).map((vertex) => numbers[vertex]),
      rows(mesh.triangles, 3, triangles).map((vertex) => numbers[vertex]),
    ),
    triangleLabels: Int32Array.from(rows(mesh.triangleLabels, 1, triangles)),
    labelNames: mesh.labelNames,
  };
}

/** The boundary alone, as a surface file would hold it. */
export const surfaceOnly = (mesh: Mesh): Mesh => ({ ...mapped(mesh, (point) => point), tetrahedra: new Uint32Array() });

export function meditText({ positions, tetrahedra, triangles, triangleLabels }: Mesh): string {
  const section = (keyword: string, values: number[], size: number, labels?: Int32Array) => [
    keyword,
    values.length / size,
    ...Array.from({ length: values.length / size }, (_, row) =>
      [...values.slice(size * row, size * row + size), labels?.[row] ?? 0].join(' '),
    ),
  ];
  const fromOne = (cells: Uint32Array) => Array.from(cells, (vertex) => vertex + 1);
  return [
    'MeshVersionFormatted 2',
    'Dimension 3',
    ...section('Vertices', [...positions], 3),
    ...section('Triangles', fromOne(triangles), 3, triangleLabels),
    ...section('Tetrahedra', fromOne(tetrahedra), 4),
    'End\n',
  ].join('\n');
}

/** A ring of eight cubes: genus 1, so not a ball. */
export const torus = (): Mesh => voxels([3, 3, 1], (i, j) => i !== 1 || j !== 1);

/** A cube with a cubic cavity: two shells, so not a ball. */
export const hollowCube = (): Mesh => voxels([3, 3, 3], (...cell) => cell.some((at) => at !== 1));

/** A cube that lacks one triangle, which no fit can take. */
export const openSurface = (): Mesh => without(surfaceOnly(box([1, 1, 1], [1, 1, 1])), ([, , z]) => z === 1);

/** A surface less the triangles that a test picks by their centre or their number. */
export function without(mesh: Mesh, test: (centre: Vector, triangle: number) => boolean): Mesh {
  const isDropped = (triangle: number) => test(centreOf(mesh.positions, pointAt(mesh.triangles, triangle)), triangle);
  return { ...mesh, ...withoutTriangles(mesh, isDropped) };
}

export function together(...meshes: Mesh[]) {
  const all = { positions: [] as number[], tetrahedra: [] as number[], triangles: [] as number[] };
  for (const mesh of meshes) {
    for (const cells of ['tetrahedra', 'triangles'] as const)
      all[cells].push(...mesh[cells].map((vertex) => vertex + all.positions.length / 3));
    all.positions.push(...mesh.positions);
  }
  return meshOf(all.positions, all.tetrahedra, all.triangles);
}
