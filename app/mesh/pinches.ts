import { concatenate } from '../arrays';
import { pointAt } from '../vector';
import { counted } from '../words';
import { findFans } from './boundaryTopology';
import { numbersWhere } from './cells';
import { triangleOf } from './halfEdgeSurface';
import type { LabelledSurface } from './mesh';
import { placesOf } from './problems';
import { drawnToNeighbours } from './relax';
import { repairOf, type Repair } from './repairs';
import { edgeRings, endsOf, middleOf } from './sheets';
import { solidWedges } from './walls';
import { firstAtSamePosition } from './weld';

/** The share of the way to the middle of its neighbours by which each side of a pinch draws back. */
const GAP = 1e-3;

/** Gives each side of a pinched vertex or edge vertices of its own, at the same places. The shape stays as it is. */
export function splitPinches(surface: LabelledSurface, given = edgeRings(surface)): LabelledSurface {
  const wedges = solidWedges(surface, given);
  const rings = { ...given, next: given.next.slice() };
  for (const [a, b] of wedges.flat()) [rings.next[a], rings.next[b]] = [b, a];
  const fans = findFans(surface, rings);
  const added: number[] = [];
  const addVertex = (point: number[]): number => (surface.positions.length + added.push(...point)) / 3 - 1;
  const isUsed = new Uint8Array(surface.positions.length / 3);
  const triangles = surface.triangles.slice();
  surface.triangles.forEach((vertex, corner) => {
    const fan = fans.find(corner);
    if (fan !== corner) triangles[corner] = triangles[fan];
    else if (isUsed[vertex]) triangles[corner] = addVertex(pointAt(surface.positions, vertex));
    isUsed[vertex] = 1;
  });

  // Where the sides meet again round both ends of an edge, only a vertex in its middle can part them.
  const middles = new Map<number, number>();
  for (const pairs of wedges) {
    const ends = pairs.map(([edge]) =>
      endsOf({ ...surface, triangles }, edge)
        .sort()
        .join(),
    );
    for (const [a, b] of new Set(ends).size < ends.length ? pairs : [])
      middles.set(a, addVertex(middleOf(surface, a))).set(b, middles.get(a)!);
  }
  if (added.length === 0) return surface;
  const positions = concatenate(Float64Array, [surface.positions, added]);
  return withMiddles({ ...surface, positions, triangles }, middles);
}

/** Splits triangles at vertices on their edges. Alters the surface's triangles. */
function withMiddles(surface: LabelledSurface, middles: Map<number, number>): LabelledSurface {
  const { triangles, triangleLabels } = surface;
  const [added, labels]: number[][] = [[], []];
  for (const triangle of new Set(Array.from(middles.keys(), triangleOf))) {
    const edges = [0, 1, 2].map((side) => 3 * triangle + side);
    const rim = edges.flatMap((edge) => [endsOf(surface, edge)[0], middles.get(edge) ?? []].flat());
    // A fan from a middle has no flat triangle.
    const hub = rim.indexOf(middles.get(edges.find((edge) => middles.has(edge))!)!);
    const fan = rim.slice(2).map((_, step) => [0, step + 1, step + 2].map((at) => rim[(hub + at) % rim.length]));
    triangles.set(fan.pop()!, 3 * triangle);
    added.push(...fan.flat());
    labels.push(...fan.map(() => triangleLabels[triangle]));
  }
  return {
    positions: surface.positions,
    triangles: concatenate(Uint32Array, [triangles, added]),
    triangleLabels: concatenate(Int32Array, [triangleLabels, labels]),
  };
}

/** Draws apart the vertices that `splitPinches` left at one place. Every vertex must be in use. */
export function openPinches(surface: LabelledSurface): Repair | undefined {
  const first = firstAtSamePosition(surface.positions);
  const pinches = new Set(first.filter((other, vertex) => other !== vertex));
  if (pinches.size === 0) return undefined;
  const copies = numbersWhere(first.length, (vertex) => pinches.has(first[vertex]));
  const where = `at ${counted(pinches.size, 'vertex', 'vertices')}`;
  return repairOf(
    drawnToNeighbours(surface, copies, GAP),
    'nonManifold',
    {
      found: `The boundary is non-manifold: it touches itself ${where}`,
      done: `Parted the surface where it touched itself, ${where}`,
    },
    placesOf([...pinches], (vertex) => pointAt(surface.positions, vertex)),
  );
}
