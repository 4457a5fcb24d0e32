/**
 * Where more than two triangles share an edge, their order round it tells which sides of which sheets face the same
 * region of space. Side 2s is the front of sheet s, and 2s + 1 its back.
 */
import { cross, dot, normalize, pointAt, subtract, type Vector } from '../vector';
import { counted } from '../words';
import { centreOf, numbersWhere } from './cells';
import { DisjointSets } from './disjointSets';
import type { Components, FacetRings } from './facets';
import { triangleOf } from './halfEdgeSurface';
import { transferLabels } from './labels';
import type { LabelledSurface, Surface } from './mesh';
import { placesOf } from './problems';
import { REPAIR_LIMITS, repairOf, type Repair } from './repairs';
import { connectedAreas, crowdedEdges, edgeRings, endsOf, findSheets, measurePieces, withoutTriangles } from './sheets';

const [EMPTY, SOLID] = [0, 1];
/** For a side whose region leaks, through a hole or a crossing, to the other side of a large sheet. */
const UNKNOWN = -1;

interface Sides {
  sheets: Components;
  /** Per side, what it faces. */
  fills: Int8Array;
  /** Per crowded edge, its triangles in their order round it, each with the side that faces the next. */
  orders: { edge: number; side: number }[][];
}

/**
 * Drops the sheets that have solid on both sides, as where two bodies share a wall, or on neither.
 * @param listedTwice the triangles that the file repeats, as it does those of a wall between two bodies
 */
export function dropWalls(surface: LabelledSurface, listedTwice: Uint32Array): Repair | undefined {
  const triangleLabels = new Int32Array(listedTwice.length / 3).fill(1);
  const isTwice = transferLabels({ ...surface, triangles: listedTwice, triangleLabels }, surface.triangles);
  const { sheets, fills } = findSides(surface, edgeRings(surface), isTwice);
  const isWall = (triangle: number): boolean => {
    const front = 2 * sheets.componentOf[triangle];
    return fills[front] !== UNKNOWN && fills[front] === fills[front + 1];
  };
  const walls = numbersWhere(isTwice.length, isWall);
  if (walls.length === 0) return undefined;
  const what = `${counted(walls.length, 'triangle')} of walls with solid on both sides, or on neither`;
  return repairOf(
    withoutTriangles(surface, isWall),
    'nonManifold',
    { found: `The surface has ${what}`, done: `Dropped ${what}` },
    placesOf(walls, (triangle) => centreOf(surface.positions, pointAt(surface.triangles, triangle))),
  );
}

/** Per crowded edge where it can be told, the pairs of its triangles that have solid between them. */
export function solidWedges(surface: Surface, rings: FacetRings): [number, number][][] {
  if (crowdedEdges(rings).length === 0) return [];
  const { fills, orders } = findSides(surface, rings);
  return orders
    .filter((order) => order.every(({ side }) => fills[side] + fills[side ^ 1] === SOLID + EMPTY))
    .map((order) =>
      order.flatMap(({ edge, side }, at): [number, number][] =>
        fills[side] === SOLID ? [[edge, order[(at + 1) % order.length].edge]] : [],
      ),
    );
}

function findSides(surface: Surface, rings: FacetRings, isTwice?: Int32Array): Sides {
  const sheets = findSheets(rings);
  const regions = new DisjointSets(2 * sheets.count);
  const orders = crowdedEdges(rings).map((ring) =>
    inOrderRound(surface, ring).map((edge) => {
      const triangle = triangleOf(edge);
      return { edge, side: 2 * sheets.componentOf[triangle] + (rings.direction[edge] ^ sheets.reversed[triangle]) };
    }),
  );
  for (const order of orders)
    order.forEach(({ side }, at) => regions.join(side, order[(at + 1) % order.length].side ^ 1));

  // Sheets that meet make one connected piece, with regions of its own.
  const connected = connectedAreas(surface, rings);
  const sheetsOfPiece = new Map<number, Map<number, number>>();
  for (const { edge, side } of orders.flat()) {
    const piece = connected.componentOf[triangleOf(edge)];
    (sheetsOfPiece.get(piece) ?? sheetsOfPiece.set(piece, new Map()).get(piece)!).set(side >> 1, triangleOf(edge));
  }
  const { areas, volumes } = measurePieces(surface, sheets, pointAt(surface.positions, surface.triangles[0]));
  const fills = new Int8Array(2 * sheets.count).fill(UNKNOWN);
  for (const [piece, triangleOfSheet] of sheetsOfPiece) {
    const borders = Array.from(triangleOfSheet, ([sheet, triangle]) => ({
      sheet,
      regions: [regions.find(2 * sheet), regions.find(2 * sheet + 1)],
      volume: volumes[sheet],
      isTwice: isTwice?.[triangle] === 1,
    }));
    const large = REPAIR_LIMITS.finArea * connected.areas[piece];
    if (borders.some(({ sheet, regions: [front, back] }) => front === back && areas[sheet] > large)) continue;
    const fillOf = fillRegions(borders);
    for (const { sheet, regions: both } of borders)
      fills.set(
        both.map((region) => fillOf.get(region)!),
        2 * sheet,
      );
  }
  return { sheets, fills, orders };
}

/** Anticlockwise about the edge, as it runs from its lower vertex. */
function inOrderRound(surface: Surface, ring: number[]): number[] {
  const { positions, triangles } = surface;
  const [low, high] = endsOf(surface, ring[0])
    .sort((a, b) => a - b)
    .map((end) => pointAt(positions, end));
  const axis = normalize(subtract(high, low));
  const normalOf = (edge: number): Vector => cross(axis, subtract(pointAt(positions, triangles[edge]), low));
  const first = normalOf(ring[0]);
  return ring
    .map((edge) => ({ edge, angle: Math.atan2(dot(axis, cross(first, normalOf(edge))), dot(first, normalOf(edge))) }))
    .sort((a, b) => a.angle - b.angle)
    .map(({ edge }) => edge);
}

/**
 * From the outside inwards. What borders the outside is solid. After that a sheet changes solid to empty and back,
 * unless it is listed twice. A sliver between two walls that are triangulated differently is solid.
 * @param borders each sheet with the regions at its front and back, and the volume of the cone behind it
 */
function fillRegions(borders: { regions: number[]; volume: number; isTwice: boolean }[]): Map<number, number> {
  const all = new Map<number, { volume: number; beyond: { region: number; isTwice: boolean }[] }>();
  for (const { regions, volume, isTwice } of borders)
    regions.forEach((region, side) => {
      const entry = all.get(region) ?? all.set(region, { volume: 0, beyond: [] }).get(region)!;
      entry.volume += side === 0 ? -volume : volume;
      entry.beyond.push({ region: regions[1 - side], isTwice });
    });
  const [outside, { volume: outsideVolume }] = [...all].reduce((a, b) => (b[1].volume < a[1].volume ? b : a));
  const fills = new Map([[outside, EMPTY]]);
  for (const [region, fill] of fills)
    for (const next of all.get(region)!.beyond)
      if (!fills.has(next.region)) fills.set(next.region, next.isTwice && region !== outside ? fill : 1 - fill);
  for (const [region, { volume }] of all)
    if (region !== outside && volume < -REPAIR_LIMITS.speckVolume * outsideVolume) fills.set(region, SOLID);
  return fills;
}
