import { HalfEdgeSurface, triangleOf } from '../../mesh/halfEdgeSurface';
import { boundaryOf, type Body } from '../../mesh/mesh';
import { BorderNetwork } from './borderNetwork';
import { bitOf, CORNERS, CUBE_EDGES, FACES } from './cube';

/** The labels in the cube's order of faces, the lowest first, with either of the last two before the other. */
function pairOpposites(mesh: HalfEdgeSurface, triangleLabels: Int32Array, labels: number[]): number[][] {
  const touching = new Map(labels.map((label) => [label, new Set<number>()]));
  mesh.twins.forEach((twin, edge) =>
    touching.get(triangleLabels[triangleOf(edge)])!.add(triangleLabels[triangleOf(twin)]),
  );
  const order: number[] = [];
  for (const label of labels) {
    const apart = labels.filter((other) => other !== label && !touching.get(label)!.has(other));
    if (apart.length !== 1) return [];
    if (!order.includes(label)) order.push(label, apart[0]);
  }
  return [order, [...order.slice(0, 4), order[5], order[4]]];
}

/** The network whose faces are exactly `faces`, if there is one. */
function networkOf(mesh: HalfEdgeSurface, faces: Uint8Array): BorderNetwork | undefined {
  const facesAround = new Uint8Array(mesh.vertexCount);
  mesh.tails.forEach((vertex, edge) => (facesAround[vertex] |= 1 << faces[triangleOf(edge)]));
  const corners = CORNERS.map((corner) =>
    facesAround.indexOf([0, 1, 2].reduce((mask, axis) => mask | (1 << (2 * axis + bitOf(corner, axis))), 0)),
  );
  if (corners.includes(-1)) return undefined;

  const isBetween = (edge: number): boolean => faces[triangleOf(edge)] !== faces[triangleOf(mesh.twins[edge])];
  const used = new Set(corners);
  const borders: number[][] = [];
  for (const { from, to, left, right } of CUBE_EDGES) {
    const path = [corners[from]];
    for (;;) {
      const onward = mesh
        .edgesFrom(path.at(-1)!)
        .find((edge) => faces[triangleOf(edge)] === left && faces[triangleOf(mesh.twins[edge])] === right);
      if (onward === undefined) return undefined;
      const vertex = mesh.head(onward);
      path.push(vertex);
      if (vertex === corners[to]) break;
      if (used.has(vertex)) return undefined;
      used.add(vertex);
    }
    borders.push(path);
  }
  // An island of one label inside another has edges that no border walks.
  const walked = borders.reduce((sum, path) => sum + 2 * (path.length - 1), 0);
  if (walked !== mesh.tails.filter((_, edge) => isBetween(edge)).length) return undefined;
  return new BorderNetwork(mesh, corners, borders);
}

/** The borders between a body's labels and the faces' names, if the labels form a cube's six faces. */
export function labelledFaces(body: Body): { network: BorderNetwork; faceNames: string[] } | undefined {
  const labels = [...new Set(body.triangleLabels)].sort((a, b) => a - b);
  if (labels.length !== FACES.length) return undefined;
  const mesh = new HalfEdgeSurface(boundaryOf(body));
  for (const order of pairOpposites(mesh, body.triangleLabels, labels)) {
    const faces = Uint8Array.from(body.triangleLabels, (label) => order.indexOf(label));
    const network = networkOf(mesh, faces);
    if (network) return { network, faceNames: order.map((label) => body.labelNames[label] ?? `label${label}`) };
  }
  return undefined;
}
