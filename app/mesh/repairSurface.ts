import { add, boundingBox, pointAt, scale } from '../vector';
import { counted } from '../words';
import { measureShells } from './boundaryTopology';
import { withSortedTriangles } from './canonicalOrder';
import { numbersWhere, pickRows, pickTriangles, turnOver } from './cells';
import { cleanSurface } from './cleanSurface';
import { findComponents, type Components, type FacetRings } from './facets';
import { dropFins } from './fins';
import { triangleOf } from './halfEdgeSurface';
import { cutAndFill, fillHoles, widened } from './holes';
import type { LabelledSurface, Mesh } from './mesh';
import { outerWalls } from './nesting';
import { rankParts, type RepairedMesh } from './parts';
import { splitPinches } from './pinches';
import { placesOf } from './problems';
import { REPAIR_LIMITS, repairOf, type Repair } from './repairs';
import {
  crowdedEdges,
  edgeRings,
  findSheets,
  isClosedManifold,
  largestSize,
  measurePieces,
  middleOf,
  openEdges,
  piecesWith,
  sumOf,
  withoutTriangles,
} from './sheets';
import { dropWalls } from './walls';

/** A shell this flat is a patch of some larger surface. It has no inside by which to tell its front. */
const PATCH = 0.25;
const WIDEST_CUT = 2;

/** Cleans a surface, closes it where its defects are small, winds it to face out of the solid, and finds its parts. */
export function repairSurface(mesh: LabelledSurface & Pick<Mesh, 'isCad'>, part?: number): RepairedMesh {
  const cleaned = cleanSurface(mesh);
  const made: Repair[] = [];
  let { surface } = cleaned;
  const apply = (repair?: Repair): void => {
    if (repair) surface = made[made.push(repair) - 1].surface;
  };
  let rings = edgeRings(surface);
  if (!isClosedManifold(rings)) {
    surface = withSortedTriangles(surface);
    apply(dropFins(surface));
    apply(fillHoles(surface));
    apply(dropWalls(surface, cleaned.listedTwice));
    surface = splitPinches(surface);
    apply(cutOutTangles(surface, 'nonManifold'));
    apply(cutOutTangles(surface, 'open'));
    rings = edgeRings(surface);
  }
  const split = splitPinches(surface, rings);
  if (split !== surface) rings = edgeRings((surface = split));
  // A speck in a CAD model is meant.
  const specks = mesh.isCad ? undefined : dropSpecks(surface, rings);
  apply(specks);
  if (specks) rings = edgeRings(surface);

  const shells = findComponents(rings, 3);
  const { walls, volumes, turned } = windOutwards(surface, rings, shells);
  const outer = numbersWhere(shells.count, (shell) => walls[shell] === shell);
  const partOfWall = new Int32Array(shells.count);
  outer.forEach((wall, number) => (partOfWall[wall] = number));
  const partVolumes = new Float64Array(outer.length);
  walls.forEach(
    (wall, shell) => (partVolumes[partOfWall[wall]] += Math.abs(volumes[shell]) * (wall === shell ? 1 : -1)),
  );
  const partOf = shells.componentOf.map((shell) => partOfWall[walls[shell]]);
  const { chosenCells, ...parts } = rankParts(surface.positions, surface.triangles, partOf, partVolumes, part);
  return {
    ...parts,
    boundary: chosenCells ? pickTriangles(surface, chosenCells) : surface,
    tetrahedra: new Uint32Array(),
    hasFlatTetrahedra: false,
    repairs: [
      ...cleaned.repairs,
      ...made.map(({ done }) => done),
      ...(turned > 0 ? [`Turned ${counted(turned, 'triangle')} to face outwards.`] : []),
    ],
    defects: made.map(({ defect }) => defect),
    problems: [],
  };
}

/**
 * Cuts out the edges that are still crowded, since solid and empty space cannot be told apart round them, or still
 * open, since their rims are too ragged to span. Then fills the holes.
 */
function cutOutTangles(surface: LabelledSurface, kind: 'nonManifold' | 'open'): Repair | undefined {
  const faultsOf = (of: LabelledSurface): number[][] =>
    kind === 'open' ? Array.from(openEdges(edgeRings(of)), (edge) => [edge]) : crowdedEdges(edgeRings(of));
  const faults = faultsOf(surface);
  if (faults.length === 0 || faults.length > REPAIR_LIMITS.openEdges) return undefined;
  const triangles = Uint32Array.from(faults.flat(), triangleOf);
  for (let rings = 0; rings <= WIDEST_CUT; rings++) {
    const mended = cutAndFill(surface, widened(surface, triangles, rings));
    if (!mended || faultsOf(mended).length > 0) continue;
    const edges = `${counted(faults.length, 'edge')} with ${kind === 'open' ? 'just one triangle' : 'more than two triangles'}`;
    return repairOf(
      mended,
      kind,
      { found: `The surface has ${edges}`, done: `Cut out and filled the surface round ${edges}` },
      placesOf(
        faults.map(([edge]) => edge),
        (edge) => middleOf(surface, edge),
      ),
    );
  }
  return undefined;
}

/** Drops the closed shells, inside a body or beside it, that enclose next to nothing. */
function dropSpecks(surface: LabelledSurface, rings: FacetRings): Repair | undefined {
  const shells = findComponents(rings, 3);
  if (shells.count < 2) return undefined;
  const { volumes, anchors } = measurePieces(surface, shells);
  const isUnsound = piecesWith([...openEdges(rings), ...crowdedEdges(rings).flat()], shells);
  const least = REPAIR_LIMITS.speckVolume * largestSize(volumes);
  const isSpeck = (shell: number): boolean => !isUnsound[shell] && Math.abs(volumes[shell]) < least;
  const specks = numbersWhere(shells.count, isSpeck);
  if (specks.length === 0) return undefined;
  const what = counted(specks.length, 'tiny void or island', 'tiny voids or islands');
  const volume = Number(sumOf(pickRows(volumes, 1, specks).map(Math.abs)).toPrecision(3));
  return repairOf(
    withoutTriangles(surface, (triangle) => isSpeck(shells.componentOf[triangle])),
    'specks',
    { found: `The surface has ${what}`, done: `Dropped ${what}, of volume ${volume}` },
    placesOf(specks, (shell) => pointAt(surface.positions, anchors[shell])),
  );
}

/** Alters the surface's triangles. @returns per shell its outer wall and its volume, and how many triangles were turned */
function windOutwards(
  surface: LabelledSurface,
  rings: FacetRings,
  shells: Components,
): { walls: Int32Array; volumes: Float64Array; turned: number } {
  const { componentOf } = shells;
  const turned = new Uint8Array(componentOf.length);
  const turnWhere = (test: (shell: number, triangle: number) => boolean): void =>
    componentOf.forEach((shell, triangle) => {
      if (!test(shell, triangle)) return;
      turnOver(surface.triangles, 3, triangle);
      turned[triangle] ^= 1;
    });
  // Each sheet is first wound as most of it is. No winding is carried across a crowded edge.
  const { count, componentOf: sheetOf, reversed } = findSheets(rings);
  const votes = new Int32Array(count);
  sheetOf.forEach((sheet, triangle) => (votes[sheet] += reversed[triangle] ? 1 : -1));
  turnWhere((_, triangle) => reversed[triangle] !== +(votes[sheetOf[triangle]] > 0));

  const { volumes } = measureShells(surface, shells);
  const { low, high } = boundingBox(surface.positions);
  const asWound = { ...shells, reversed: new Uint8Array(turned.length) };
  const { flatness, volumes: cones } = measurePieces(surface, asWound, scale(add(low, high), 0.5));
  const isPatch = (shell: number): boolean => flatness[shell] > PATCH;
  const ofPatches = sumOf(cones.filter((_, shell) => isPatch(shell)));
  turnWhere((shell) => (isPatch(shell) ? ofPatches : volumes[shell]) < 0);
  const walls = outerWalls(
    surface,
    shells,
    volumes.map((volume, shell) => (isPatch(shell) ? 0 : Math.abs(volume))),
  );
  turnWhere((shell) => walls[shell] !== shell);
  return { walls, volumes, turned: sumOf(turned) };
}
