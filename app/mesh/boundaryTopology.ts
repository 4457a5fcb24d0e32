import { pointAt, type Vector } from '../vector';
import { counted } from '../words';
import { centreOf, numbersWhere, sixVolumes, usedVertices } from './cells';
import { DisjointSets } from './disjointSets';
import { facetVertex, findComponents, matchFacets, type Components, type FacetRings } from './facets';
import { handleLoops } from './handles';
import type { Inspection, MeshProblem } from './inspection';
import { boundaryOf, type Body, type Surface } from './mesh';
import { placesOf, problem } from './problems';

export type BoundaryTopology = Pick<Inspection, 'shells' | 'manifold' | 'genus' | 'problems'>;

/** Finds whatever keeps a boundary from being a closed manifold. */
export function boundaryTopology(surface: Surface): BoundaryTopology {
  const { positions, triangles } = surface;
  const rings = matchFacets(triangles, 3, positions.length / 3);
  const { next } = rings;
  const shells = findComponents(rings, 3);
  const middle = (edge: number): Vector =>
    centreOf(positions, [facetVertex(triangles, 3, edge, 0), facetVertex(triangles, 3, edge, 1)]);
  const problems: MeshProblem[] = [];

  const open = numbersWhere(next.length, (edge) => next[edge] === edge);
  if (open.length > 0) {
    const what = `The surface is open, with a triangle on one side only of ${counted(open.length, 'edge')}`;
    problems.push(problem('open', what, placesOf(open, middle)));
  }
  // A ring descends but for one step, which counts each crowded edge once.
  const crowded = numbersWhere(next.length, (edge) => next[next[edge]] !== edge && next[edge] > edge);
  const pinched = pinchedVertices(surface, rings);
  const manifold = crowded.length + pinched.length === 0;
  if (!manifold) {
    const touches = [
      ...(crowded.length > 0 ? [`along ${counted(crowded.length, 'edge')}`] : []),
      ...(pinched.length > 0 ? [`at ${counted(pinched.length, 'vertex', 'vertices')}`] : []),
    ];
    const places = [...placesOf(crowded, middle), ...placesOf(pinched, (vertex) => pointAt(positions, vertex))];
    problems.push(
      problem('nonManifold', `The boundary is non-manifold: it touches itself ${touches.join(' and ')}`, places),
    );
  }
  if (problems.length > 0) return { shells: shells.count, manifold, genus: null, problems };

  const eulerCharacteristic = usedVertices(triangles, positions.length / 3).length - triangles.length / 6;
  // Only a one-sided surface, which crosses itself, has an odd characteristic.
  return { shells: shells.count, manifold, genus: Math.ceil(shells.count - eulerCharacteristic / 2), problems };
}

/** What keeps a body from being a ball, and where: its cavities, then its handles. */
export function whyNotBall(body: Body): MeshProblem[] {
  const surface = boundaryOf(body);
  const { genus, shells } = body;
  const rings = matchFacets(surface.triangles, 3, body.boundaryVertexCount);
  const cavities = cavitiesOf(surface, findComponents(rings, 3), shells - 1);
  const loops = placesOf(handleLoops(surface, rings).slice(0, genus).flat(), (vertex) =>
    pointAt(surface.positions, vertex),
  );
  return [
    ...(shells > 1
      ? [problem('cavities', `The model has ${counted(shells - 1, 'cavity', 'cavities')} inside`, cavities)]
      : []),
    ...(genus > 0 ? [problem('handles', `The model has ${counted(genus, 'handle')} (genus ${genus})`, loops)] : []),
  ];
}

/** The triangles' corners, in sets that are joined through edges round their vertex. */
export function findFans({ triangles }: Surface, { next }: FacetRings): DisjointSets {
  const fans = new DisjointSets(triangles.length);
  for (let edge = 0; edge < next.length; edge++) {
    const first = edge - (edge % 3);
    const otherFirst = next[edge] - (next[edge] % 3);
    for (let corner = first; corner < first + 3; corner++)
      for (let other = otherFirst; other < otherFirst + 3; other++)
        if (triangles[corner] === triangles[other]) fans.join(corner, other);
  }
  return fans;
}

/** The vertices around which the triangles form more than one fan. */
function pinchedVertices(surface: Surface, rings: FacetRings): Uint32Array {
  const { positions, triangles } = surface;
  const fans = findFans(surface, rings);
  const fanCounts = new Uint32Array(positions.length / 3);
  for (let corner = 0; corner < triangles.length; corner++)
    if (fans.find(corner) === corner) fanCounts[triangles[corner]]++;
  return numbersWhere(fanCounts.length, (vertex) => fanCounts[vertex] > 1);
}

/** Per shell, the signed volume that it encloses, and one of its vertices. */
export function measureShells(
  { positions, triangles }: Surface,
  { count, componentOf }: Components,
): { volumes: Float64Array; anchors: Int32Array } {
  const volumes = new Float64Array(count);
  const anchors = new Int32Array(count).fill(-1);
  componentOf.forEach((shell, triangle) => {
    const at = 3 * triangle;
    if (anchors[shell] < 0) anchors[shell] = triangles[at];
    volumes[shell] += sixVolumes(positions, anchors[shell], triangles[at], triangles[at + 1], triangles[at + 2]);
  });
  return { volumes: volumes.map((volume) => volume / 6), anchors };
}

/** A point on each of `count` cavities, whose walls enclose a negative volume. */
function cavitiesOf(surface: Surface, shells: Components, count: number): Vector[] {
  const { volumes, anchors } = measureShells(surface, shells);
  return [...volumes.keys()]
    .sort((a, b) => volumes[a] - volumes[b])
    .slice(0, count)
    .map((shell) => pointAt(surface.positions, anchors[shell]));
}
