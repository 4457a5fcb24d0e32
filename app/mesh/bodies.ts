import { concatenate } from '../arrays';
import { numbersWhere, pickRows, pickTriangles, usedVertices } from './cells';
import type { LabelledSurface, Mesh } from './mesh';
import { rankParts, type RepairedMesh } from './parts';
import { repairSurface } from './repairSurface';

/** The surfaces as one, with no vertex shared between them. */
export function joinSurfaces(surfaces: readonly LabelledSurface[]): LabelledSurface {
  let vertexCount = 0;
  const triangles = surfaces.map(({ positions, triangles }) => {
    const first = vertexCount;
    vertexCount += positions.length / 3;
    return triangles.map((vertex) => first + vertex);
  });
  return {
    positions: concatenate(
      Float64Array,
      surfaces.map(({ positions }) => positions),
    ),
    triangles: concatenate(Uint32Array, triangles),
    triangleLabels: concatenate(
      Int32Array,
      surfaces.map(({ triangleLabels }) => triangleLabels),
    ),
  };
}

/** The vertices that remain keep their order. */
export function withoutUnusedVertices({ positions, triangles, triangleLabels }: LabelledSurface): LabelledSurface {
  const used = usedVertices(triangles, positions.length / 3);
  const numbers = new Uint32Array(positions.length / 3);
  used.forEach((vertex, number) => (numbers[vertex] = number));
  return {
    positions: pickRows(positions, 3, used),
    triangles: triangles.map((vertex) => numbers[vertex]),
    triangleLabels,
  };
}

export const asMesh = (surface: LabelledSurface): Mesh => ({
  ...surface,
  tetrahedra: new Uint32Array(),
  labelNames: {},
});

/** Makes a part of each of a mesh's `bodies`. Each is repaired by itself, so none is welded to another or becomes its cavity. */
export function repairBodies(mesh: Mesh, part?: number): RepairedMesh {
  const { bodies = [], triangleLabels } = mesh;
  const bodyOf = new Map(bodies.flatMap(({ labels }, body) => labels.map((label) => [label, body] as const)));
  const bodyOfTriangle = triangleLabels.map((label) => bodyOf.get(label)!);
  const repaired = bodies.map((_, body) => {
    const own = numbersWhere(triangleLabels.length, (triangle) => bodyOfTriangle[triangle] === body);
    return repairSurface({ ...withoutUnusedVertices(pickTriangles(mesh, own)), isCad: true });
  });
  const whole = joinSurfaces(repaired.map(({ boundary }) => boundary));
  const partOf = whole.triangleLabels.map((label) => bodyOf.get(label)!);
  const volumes = Float64Array.from(repaired, ({ volume }) => volume);
  const names = bodies.map(({ name }) => name);
  const { chosenCells, ...parts } = rankParts(whole.positions, whole.triangles, partOf, volumes, part, names);
  const taken = chosenCells ? [repaired[partOf[chosenCells[0]]]] : repaired;
  return {
    ...parts,
    boundary: chosenCells ? pickTriangles(whole, chosenCells) : whole,
    tetrahedra: new Uint32Array(),
    hasFlatTetrahedra: false,
    repairs: taken.flatMap(({ repairs }) => repairs),
    defects: taken.flatMap(({ defects = [] }) => defects),
    problems: [],
  };
}
