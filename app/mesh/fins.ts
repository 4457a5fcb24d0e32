import { pointAt } from '../vector';
import { counted } from '../words';
import { centreOf, numbersWhere } from './cells';
import { triangleOf } from './halfEdgeSurface';
import type { LabelledSurface } from './mesh';
import { placesOf } from './problems';
import { REPAIR_LIMITS, repairOf, type Repair } from './repairs';
import {
  connectedAreas,
  crowdedEdges,
  edgeRings,
  findSheets,
  largestSize,
  measurePieces,
  openEdges,
  piecesWith,
  sumOf,
  withoutTriangles,
} from './sheets';

/** A sheet this flat is no side of a body with a hole in it. */
const FLAT = 0.5;

/** Drops open sheets that bound nothing: fins, which stand on an edge of the surface, and scraps that lie loose. */
export function dropFins(surface: LabelledSurface): Repair | undefined {
  const rings = edgeRings(surface);
  const crowded = crowdedEdges(rings);
  const sheets = findSheets(rings);
  const sheetOf = (edge: number): number => sheets.componentOf[triangleOf(edge)];
  const [isOpen, isAttached] = [openEdges(rings), crowded.flat()].map((edges) => piecesWith(edges, sheets));
  const { areas, flatness, volumes } = measurePieces(surface, sheets);
  const connected = connectedAreas(surface, rings);

  const isDropped = new Uint8Array(sheets.count);
  for (const edge of crowded.flat()) {
    const sheet = sheetOf(edge);
    const limit = flatness[sheet] > FLAT ? REPAIR_LIMITS.flatFinArea : REPAIR_LIMITS.finArea;
    if (areas[sheet] <= limit * connected.areas[connected.componentOf[triangleOf(edge)]])
      isDropped[sheet] = isOpen[sheet];
  }
  // Where one triangle would be left alone, one of the others is the surface itself.
  for (const ring of crowded.filter((edges) => edges.filter((edge) => !isDropped[sheetOf(edge)]).length === 1))
    for (const edge of ring) isDropped[sheetOf(edge)] = 0;

  const speck = REPAIR_LIMITS.speckVolume * largestSize(volumes);
  const small = REPAIR_LIMITS.finArea * sumOf(areas);
  const boundsNothing = (sheet: number): boolean =>
    Math.abs(volumes[sheet]) < speck || (flatness[sheet] > FLAT && areas[sheet] <= small);
  const scraps = numbersWhere(sheets.count, (sheet) => isOpen[sheet] > isAttached[sheet] && boundsNothing(sheet));
  if (sumOf(Array.from(scraps, (sheet) => areas[sheet])) <= REPAIR_LIMITS.totalArea * sumOf(areas))
    for (const sheet of scraps) isDropped[sheet] = 1;

  const dropped = numbersWhere(sheets.componentOf.length, (triangle) => isDropped[sheets.componentOf[triangle]] === 1);
  if (dropped.length === 0) return undefined;
  const what = `${counted(sumOf(isDropped), 'fin or loose scrap', 'fins or loose scraps')} of ${counted(dropped.length, 'triangle')}`;
  return repairOf(
    withoutTriangles(surface, (triangle) => isDropped[sheets.componentOf[triangle]] === 1),
    'nonManifold',
    { found: `The surface has ${what}`, done: `Dropped ${what}` },
    placesOf(dropped, (triangle) => centreOf(surface.positions, pointAt(surface.triangles, triangle))),
  );
}
