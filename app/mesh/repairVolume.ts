import { boundingBox, distanceBetween, type Vector } from '../vector';
import { counted } from '../words';
import { sortTetrahedra } from './canonicalOrder';
import { centreOf, numbersWhere, pickRows, sixVolumes, turnOver } from './cells';
import { facetVertex, findComponents, matchFacets, type FacetRings } from './facets';
import type { MeshProblem } from './inspection';
import { transferLabels } from './labels';
import type { Mesh } from './mesh';
import { rankParts, type RepairedMesh } from './parts';
import { placesOf, problem } from './problems';

/**
 * A tetrahedron is flat when six times its volume, over the cube of its longest edge from corner 0, lies between
 * these. The first allows for coordinates written with few digits; the second is the rounding of the volume itself.
 */
const FLAT_FROM = -1e-6;
const FLAT_UP_TO = 1e-14;

const tetrahedraCounted = (count: number): string => counted(count, 'tetrahedron', 'tetrahedra');

/** Drops collapsed and repeated tetrahedra, orients the rest and finds their boundary. Alters `mesh`. */
export function repairVolume(mesh: Mesh, part?: number): RepairedMesh {
  const { positions } = mesh;
  const repairs: string[] = [];
  const distinct = distinctTetrahedra(mesh, repairs);
  let { cells } = distinct;
  let rings = matchFacets(cells, 4, positions.length / 3);
  const { count, componentOf, reversed } = findComponents(rings, 4);

  // Neighbours are wound alike first, whatever their volumes. One that is then negative is folded, not just reordered.
  let volumes = new Float64Array(componentOf.length);
  const signedVolumes = new Float64Array(count);
  const partVolumes = new Float64Array(count);
  for (let cell = 0, at = 0; cell < volumes.length; cell++, at += 4) {
    volumes[cell] = sixVolumes(positions, cells[at], cells[at + 1], cells[at + 2], cells[at + 3]);
    signedVolumes[componentOf[cell]] += reversed[cell] ? -volumes[cell] : volumes[cell];
    partVolumes[componentOf[cell]] += Math.abs(volumes[cell]);
  }
  let turned = 0;
  for (let cell = 0; cell < volumes.length; cell++) {
    reversed[cell] ^= +(signedVolumes[componentOf[cell]] < 0);
    if (reversed[cell]) volumes[cell] = -volumes[cell];
    turned += reversed[cell] ^ distinct.listedOdd[cell];
  }
  if (turned > 0) repairs.push(`Reordered the corners of ${tetrahedraCounted(turned)} listed inside out.`);

  const sixths = partVolumes.map((volume) => volume / 6);
  const { chosenCells, ...parts } = rankParts(positions, cells, componentOf, sixths, part);
  let toTurn = reversed;
  if (chosenCells) {
    cells = pickRows(cells, 4, chosenCells);
    volumes = pickRows(volumes, 1, chosenCells);
    toTurn = Uint8Array.from(chosenCells, (cell) => reversed[cell]);
    rings = matchFacets(cells, 4, positions.length / 3);
  }
  const triangles = boundaryTriangles(cells, rings, toTurn);
  const { problems, flat } = findFaults(positions, cells, rings, volumes, toTurn);
  if (flat > 0) repairs.push(`Found ${tetrahedraCounted(flat)} with no volume, so only the boundary is used.`);
  for (let cell = 0; cell < toTurn.length; cell++) if (toTurn[cell]) turnOver(cells, 4, cell);
  const boundary = { positions, triangles, triangleLabels: transferLabels(mesh, triangles) };
  return { ...parts, boundary, tetrahedra: cells, hasFlatTetrahedra: flat > 0, repairs, problems };
}

/** With sorted corners. `listedOdd` is 1 for one that the file lists the other way round. */
function distinctTetrahedra(mesh: Mesh, repairs: string[]): { cells: Uint32Array; listedOdd: Uint8Array } {
  const given = mesh.tetrahedra;
  const { order, turned } = sortTetrahedra(given, mesh.positions.length / 3);
  const cells = new Uint32Array(given.length);
  const listedOdd = new Uint8Array(order.length);
  let kept = 0;
  let collapsed = 0;
  for (let rank = 0; rank < order.length; rank++) {
    const from = 4 * order[rank];
    const at = 4 * kept;
    const a = (cells[at] = given[from]);
    const b = (cells[at + 1] = given[from + 1]);
    const c = (cells[at + 2] = given[from + 2]);
    const d = (cells[at + 3] = given[from + 3]);
    // Gmsh, for one, repeats a cell for each group that it is in.
    const repeats = at > 0 && d === cells[at - 1] && c === cells[at - 2] && b === cells[at - 3] && a === cells[at - 4];
    if (a === b || b === c || c === d) collapsed++;
    else if (!repeats) listedOdd[kept++] = turned[order[rank]];
  }
  const repeated = order.length - kept - collapsed;
  if (collapsed > 0) repairs.push(`Dropped ${tetrahedraCounted(collapsed)} with a repeated corner.`);
  if (repeated > 0) repairs.push(`Dropped ${tetrahedraCounted(repeated)} listed before.`);
  return { cells: cells.subarray(0, 4 * kept), listedOdd };
}

function boundaryTriangles(cells: Uint32Array, { next }: FacetRings, reversed: Uint8Array): Uint32Array {
  const faces = numbersWhere(next.length, (face) => next[face] === face);
  const triangles = new Uint32Array(3 * faces.length);
  faces.forEach((face, triangle) => {
    for (let corner = 0; corner < 3; corner++) triangles[3 * triangle + corner] = facetVertex(cells, 4, face, corner);
    if (reversed[face >> 2]) turnOver(triangles, 3, triangle);
  });
  return triangles;
}

/** @param volumes six times each volume, with the sign it has once `reversed` is applied */
function findFaults(
  positions: Float64Array,
  cells: Uint32Array,
  { next, direction }: FacetRings,
  volumes: Float64Array,
  reversed: Uint8Array,
): { problems: MeshProblem[]; flat: number } {
  const crowded: number[] = [];
  const folded: number[] = [];
  const surelyNotFlat = FLAT_UP_TO * boundingBox(positions).diagonal ** 3;
  const reachOf = (cell: number): number =>
    Math.max(...[1, 2, 3].map((corner) => distanceBetween(positions, cells[4 * cell], cells[4 * cell + corner])));
  let flat = 0;
  for (let cell = 0; cell < volumes.length; cell++) {
    let isCrowded = false;
    let overlaps = false;
    for (let face = 4 * cell; face < 4 * cell + 4; face++) {
      const other = next[face];
      if (next[other] !== face) isCrowded = true;
      else if (other !== face && (direction[face] ^ reversed[cell]) === (direction[other] ^ reversed[other >> 2]))
        overlaps = true;
    }
    const cube = volumes[cell] > surelyNotFlat ? 0 : reachOf(cell) ** 3;
    if (isCrowded) crowded.push(cell);
    else if (overlaps || volumes[cell] < FLAT_FROM * cube) folded.push(cell);
    else if (volumes[cell] <= FLAT_UP_TO * cube) flat++;
  }
  const centre = (cell: number): Vector => centreOf(positions, cells.subarray(4 * cell, 4 * cell + 4));
  const problems: MeshProblem[] = [];
  if (crowded.length > 0) {
    const what = `The mesh is non-manifold: ${crowded.length} tetrahedra have a face that more than two share`;
    problems.push(problem('nonManifold', what, placesOf(crowded, centre)));
  } else if (folded.length > 0) {
    const what = `The mesh folds over itself, with ${tetrahedraCounted(folded.length)} inverted among the neighbours`;
    problems.push(problem('folded', what, placesOf(folded, centre)));
  }
  return { problems, flat };
}
