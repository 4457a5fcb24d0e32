import { concatenate } from '../arrays';
import { length, pointAt } from '../vector';
import { counted } from '../words';
import { centreOf, markUsed, numbersWhere, pickRows } from './cells';
import { flatTriangles, removeFlatTriangles } from './flatTriangles';
import { triangleOf } from './halfEdgeSurface';
import { areaVectors } from './measures';
import type { LabelledSurface, Surface } from './mesh';
import { percent, REPAIR_LIMITS, repairOf, type Repair } from './repairs';
import {
  connectedAreas,
  crowdedEdges,
  edgeRings,
  endsOf,
  findSheets,
  measurePieces,
  openEdges,
  piecesWith,
  sumOf,
  withoutTriangles,
} from './sheets';
import { spanLoop } from './spanLoop';

/** Edge i joins vertex i to the next. */
interface Rim {
  vertices: number[];
  edges: number[];
}

/** Fills the holes that are within the limits, and leaves the others. Adds no vertex. */
export function fillHoles(surface: LabelledSurface): Repair | undefined {
  const rings = edgeRings(surface);
  const open = openEdges(rings);
  if (open.length === 0 || open.length > REPAIR_LIMITS.openEdges) return undefined;
  const { positions, triangles, triangleLabels } = surface;
  const rims = findRims(surface, open).filter(({ edges }) => edges.length <= REPAIR_LIMITS.holeEdges);
  const key = (a: number, b: number): number => Math.min(a, b) * positions.length + Math.max(a, b);
  const onRim = markUsed(Uint32Array.from(rims.flatMap(({ vertices }) => vertices)), positions.length / 3);
  const taken = new Set<number>();
  const take = (corners: ArrayLike<number>): void => {
    for (let at = 0; at < corners.length; at++) {
      const [a, b] = [corners[at], corners[at % 3 === 2 ? at - 2 : at + 1]];
      if (onRim[a] && onRim[b]) taken.add(key(a, b));
    }
  };
  take(triangles);

  const { componentOf, areas, count } = connectedAreas(surface, rings);
  const shares = new Float64Array(count);
  const patches = rims
    .flatMap(({ vertices, edges }) => {
      const beyond = edges.map((edge) => triangles[edge]);
      const patch = spanLoop(positions, vertices, beyond, (a, b) => taken.has(key(a, b)));
      const piece = componentOf[triangleOf(edges[0])];
      if (!patch || !(edges.length === 3 || patch.area <= REPAIR_LIMITS.holeArea * areas[piece])) return [];
      take(patch.triangles);
      shares[piece] += patch.area / areas[piece];
      const label = commonest(edges.map((edge) => triangleLabels[triangleOf(edge)]));
      return [{ ...patch, piece, label, vertices }];
    })
    .filter(({ piece }) => shares[piece] <= REPAIR_LIMITS.totalArea)
    .sort((a, b) => b.area - a.area);
  if (patches.length === 0) return undefined;

  const labels = patches.flatMap((patch) => new Array<number>(patch.triangles.length / 3).fill(patch.label));
  const filled = {
    positions,
    triangles: concatenate(Uint32Array, [triangles, ...patches.map((patch) => patch.triangles)]),
    triangleLabels: concatenate(Int32Array, [triangleLabels, labels]),
  };
  const share = percent(sumOf(patches.map(({ area }) => area)) / sumOf(areas));
  const holes = counted(patches.length, 'hole');
  return repairOf(
    // The patch of a crack at a T-junction has no area.
    flatTriangles(filled).length > 0 ? removeFlatTriangles(filled) : filled,
    'open',
    {
      found: `The surface is open, with ${holes}`,
      done: `Filled ${holes} with ${counted(labels.length, 'triangle')}, ${share} of the area`,
    },
    patches.map(({ vertices }) => centreOf(positions, vertices)),
  );
}

/** The loops of open edges that pass no vertex twice. Each runs as a patch must that is wound like most of its rim. */
function findRims(surface: Surface, open: Uint32Array): Rim[] {
  const edgesAt = new Map<number, number[]>();
  for (const edge of open)
    for (const end of endsOf(surface, edge)) (edgesAt.get(end) ?? edgesAt.set(end, []).get(end)!).push(edge);
  const walked = new Set<number>();
  const rims: Rim[] = [];
  for (const start of edgesAt.keys()) {
    const path: Rim = { vertices: [start], edges: [] };
    const places = new Map([[start, 0]]);
    while (path.vertices.length > 0) {
      const here = path.vertices.at(-1)!;
      const edge = edgesAt.get(here)!.pop();
      if (edge === undefined) {
        places.delete(path.vertices.pop()!);
        path.edges.pop();
      } else if (!walked.has(edge)) {
        walked.add(edge);
        path.edges.push(edge);
        const there = endsOf(surface, edge).find((end) => end !== here)!;
        const place = places.get(there);
        if (place === undefined) places.set(there, path.vertices.push(there) - 1);
        else {
          const left = path.vertices.splice(place + 1);
          for (const vertex of left) places.delete(vertex);
          rims.push({ vertices: [there, ...left], edges: path.edges.splice(place) });
        }
      }
    }
  }
  return rims.map(({ vertices, edges }) =>
    2 * edges.filter((edge, at) => endsOf(surface, edge)[0] === vertices[at]).length > edges.length
      ? { vertices: [vertices[0], ...vertices.slice(1).reverse()], edges: edges.toReversed() }
      : { vertices, edges },
  );
}

function commonest(labels: number[]): number {
  const countOf = (label: number): number => labels.filter((other) => other === label).length;
  return [...new Set(labels)].sort((a, b) => countOf(b) - countOf(a) || a - b)[0];
}

const MOST_WIDENINGS = 8;

/**
 * Cuts triangles out, with the small pieces that this sets loose, and fills the holes.
 * @returns undefined if that takes too much, or leaves a crowded edge, or more open edges than there were
 */
export function cutAndFill(surface: LabelledSurface, cut: Iterable<number>): LabelledSurface | undefined {
  const rings = edgeRings(surface);
  const whole = connectedAreas(surface, rings);
  const isCut = new Uint8Array(whole.componentOf.length);
  for (const triangle of cut) isCut[triangle] = 1;
  let rest = surface;
  for (let pass = 0, before = -1; pass < MOST_WIDENINGS && before < sumOf(isCut); pass++) {
    before = sumOf(isCut);
    const kept = numbersWhere(isCut.length, (triangle) => !isCut[triangle]);
    rest = withoutTriangles(surface, (triangle) => isCut[triangle] === 1);
    const restRings = edgeRings(rest);
    const open = openEdges(restRings);
    const sheets = findSheets(restRings);
    const [isOpen, { areas }] = [piecesWith(open, sheets), measurePieces(rest, sheets)];
    const rimEdges = new Uint32Array(surface.positions.length / 3);
    for (const edge of open) for (const end of endsOf(rest, edge)) rimEdges[end]++;
    kept.forEach((triangle, at) => {
      const sheet = sheets.componentOf[at];
      const isLoose =
        isOpen[sheet] && areas[sheet] <= REPAIR_LIMITS.holeArea * whole.areas[whole.componentOf[triangle]];
      if (isLoose) isCut[triangle] = 1;
    });
    // Holes that touch at a vertex become one.
    if (before === sumOf(isCut))
      rest.triangles.forEach((vertex, at) => (isCut[kept[triangleOf(at)]] |= +(rimEdges[vertex] > 2)));
  }
  const cutAreas = new Float64Array(whole.count);
  const vectors = areaVectors(surface);
  isCut.forEach(
    (is, triangle) => is && (cutAreas[whole.componentOf[triangle]] += length(pointAt(vectors, triangle)) / 2),
  );
  if (cutAreas.some((area, piece) => area > REPAIR_LIMITS.totalArea * whole.areas[piece])) return undefined;
  const filled = fillHoles(rest)?.surface ?? rest;
  const after = edgeRings(filled);
  const isSound = crowdedEdges(after).length === 0 && openEdges(after).length <= openEdges(rings).length;
  return isSound ? filled : undefined;
}

/** The triangles with some rings of their neighbours. */
export function widened({ positions, triangles }: LabelledSurface, given: Uint32Array, rings: number): Uint32Array {
  let chosen = given;
  for (let ring = 0; ring < rings; ring++) {
    const isNear = markUsed(pickRows(triangles, 3, chosen), positions.length / 3);
    const touches = (at: number): number =>
      isNear[triangles[at]] | isNear[triangles[at + 1]] | isNear[triangles[at + 2]];
    chosen = numbersWhere(triangles.length / 3, (triangle) => touches(3 * triangle) === 1);
  }
  return chosen;
}
