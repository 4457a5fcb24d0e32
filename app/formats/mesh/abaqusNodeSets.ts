import { concatenate } from '../../arrays';
import { markUsed, numbersWhere, pickRows } from '../../mesh/cells';
import { facetVertex, matchFacets } from '../../mesh/facets';
import { GrowingList } from '../../mesh/growingList';
import type { Mesh } from '../../mesh/mesh';
import { SetReader, type ElementSet } from './abaqusSets';
import { idTable } from './idTable';
import type { Source } from './source';

/** An instance, or a whole deck that has none. */
interface NodeOwner {
  name: string;
  scope: { nodeIds: GrowingList<Uint32Array>; nodeSets: Map<string, ElementSet> };
}

/** The faces that only one tetrahedron has, or else the shell elements. */
function outerTriangles({ positions, tetrahedra, triangles, triangleLabels }: Mesh): Uint32Array {
  if (tetrahedra.length === 0)
    return pickRows(
      triangles,
      3,
      numbersWhere(triangleLabels.length, (triangle) => triangleLabels[triangle] === 0),
    );
  const { next } = matchFacets(tetrahedra, 4, positions.length / 3);
  const faces = numbersWhere(next.length, (face) => next[face] === face);
  return new Uint32Array(3 * faces.length).map((_, at) =>
    facetVertex(tetrahedra, 4, faces[Math.floor(at / 3)], at % 3),
  );
}

/**
 * Adds a label for each node set, on the boundary triangles whose three corners it holds. A set is passed over if a
 * surface has its name, or if it stands for a volume: it has a corner from the inside, or every corner of a part.
 * @param mesh the instances' nodes, one instance after another
 */
export function withNodeSets(mesh: Mesh, instances: readonly NodeOwner[], source: Source): Mesh {
  if (instances.every(({ scope }) => scope.nodeSets.size === 0)) return mesh;
  const vertexCount = mesh.positions.length / 3;
  const outer = outerTriangles(mesh);
  const onBoundary = markUsed(outer, vertexCount);
  const isCorner = markUsed(mesh.tetrahedra.length > 0 ? mesh.tetrahedra : outer, vertexCount);
  let end = 0;
  const owners = instances.map(({ name, scope }) => {
    const ids = scope.nodeIds.toArray();
    const first = end;
    const corners = numbersWhere(ids.length, (node) => isCorner[first + node] === 1).map((node) => first + node);
    end += ids.length;
    return { name, scope: { sets: scope.nodeSets }, first, corners, placeOf: idTable(ids) };
  });

  const reader = new SetReader(owners, source);
  const labelNames = { ...mesh.labelNames };
  const surfaceNames = new Set(Object.values(labelNames).map((name) => name.toLowerCase()));
  const [triangles, labels] = [new GrowingList(Uint32Array), new GrowingList(Int32Array)];
  let label = Object.keys(labelNames).length;
  for (const key of new Set(owners.flatMap(({ scope }) => [...scope.sets.keys()]))) {
    if (surfaceNames.has(key)) continue;
    const homes = owners.filter(({ scope }) => scope.sets.has(key));
    const members = new Set<number>();
    for (const home of homes)
      reader.forEachElement(home, home.scope.sets.get(key)!, ({ first, placeOf }, id) => {
        if (placeOf(id) >= 0) members.add(first + placeOf(id));
      });
    const isVolume =
      [...members].some((vertex) => isCorner[vertex] > onBoundary[vertex]) ||
      owners.some(({ corners }) => corners.length > 0 && corners.every((vertex) => members.has(vertex)));
    if (isVolume) continue;
    labelNames[++label] = homes[0].scope.sets.get(key)!.name;
    for (let at = 0; members.size >= 3 && at < outer.length; at += 3) {
      if (!(members.has(outer[at]) && members.has(outer[at + 1]) && members.has(outer[at + 2]))) continue;
      for (let corner = 0; corner < 3; corner++) triangles.push(outer[at + corner]);
      labels.push(label);
    }
  }
  return {
    ...mesh,
    triangles: concatenate(Uint32Array, [mesh.triangles, triangles.toArray()]),
    triangleLabels: concatenate(Int32Array, [mesh.triangleLabels, labels.toArray()]),
    labelNames,
  };
}
