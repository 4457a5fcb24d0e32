import { boundingBox } from '../vector';
import { counted } from '../words';
import { measureShells } from './boundaryTopology';
import { numbersWhere, pickRows, pickTriangles, turnOver, usedVertices } from './cells';
import { facetVertex, findComponents, matchFacets } from './facets';
import { flatTriangles, removeFlatTriangles } from './flatTriangles';
import { matchTriangles, transferLabels } from './labels';
import type { LabelledSurface, Mesh } from './mesh';
import { outerWalls } from './nesting';
import { rankParts, type RepairedMesh } from './parts';
import { firstAtSamePosition, firstNearby } from './weld';

/** The gaps that welding closes, narrowest first, as shares of the model's diagonal. */
const GAPS = [1e-7, 1e-6, 1e-5];

/** Welds vertices, drops degenerate and repeated triangles, and winds the rest to face out of the solid. */
export function repairSurface(mesh: Mesh, part?: number): RepairedMesh {
  const { surface, repairs } = cleanSurface(mesh);
  const { positions, triangles } = surface;
  const shells = findComponents(matchFacets(triangles, 3, positions.length / 3), 3);
  const { componentOf, reversed } = shells;
  const turned = new Uint8Array(reversed.length);
  const turnWhere = (test: (shell: number, triangle: number) => boolean): void =>
    componentOf.forEach((shell, triangle) => {
      if (!test(shell, triangle)) return;
      turnOver(triangles, 3, triangle);
      turned[triangle] ^= 1;
    });
  turnWhere((_, triangle) => reversed[triangle] === 1);
  const { volumes } = measureShells(surface, shells);
  turnWhere((shell) => volumes[shell] < 0);
  const walls = outerWalls(surface, shells);
  turnWhere((shell) => walls[shell] !== shell);
  const turnedCount = turned.reduce((sum, isTurned) => sum + isTurned, 0);
  if (turnedCount > 0) repairs.push(`Turned ${counted(turnedCount, 'triangle')} to face outwards.`);

  const outer = numbersWhere(shells.count, (shell) => walls[shell] === shell);
  const partOfWall = new Int32Array(shells.count);
  outer.forEach((wall, number) => (partOfWall[wall] = number));
  const partVolumes = new Float64Array(outer.length);
  walls.forEach(
    (wall, shell) => (partVolumes[partOfWall[wall]] += Math.abs(volumes[shell]) * (wall === shell ? 1 : -1)),
  );
  const partOf = componentOf.map((shell) => partOfWall[walls[shell]]);
  const { chosenCells, ...parts } = rankParts(positions, triangles, partOf, partVolumes, part);
  const boundary = chosenCells ? pickTriangles(surface, chosenCells) : surface;
  return { ...parts, boundary, tetrahedra: new Uint32Array(), hasFlatTetrahedra: false, repairs, problems: [] };
}

/** The result has its own triangles, on the mesh's positions. */
function cleanSurface(mesh: Mesh): { surface: LabelledSurface; repairs: string[] } {
  const { positions } = mesh;
  const vertexCount = positions.length / 3;
  const used = usedVertices(mesh.triangles, vertexCount);
  const { diagonal } = boundingBox(pickRows(positions, 3, used));
  let surface: LabelledSurface = mesh;
  let [welded, degenerate, repeated] = [0, 0, 0];
  const weld = (first: Uint32Array): void => {
    welded += usedVertices(surface.triangles, vertexCount).filter((vertex) => first[vertex] !== vertex).length;
    const triangles = surface.triangles.map((vertex) => first[vertex]);
    const proper = numbersWhere(triangles.length / 3, (triangle) => {
      const [a, b, c] = [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
      return a !== b && b !== c && c !== a;
    });
    degenerate += triangles.length / 3 - proper.length;
    const listed = pickTriangles({ ...surface, triangles }, proper);
    const next = matchTriangles(listed.triangles, vertexCount);
    // A ring descends but for one step, which leaves from its lowest member.
    surface = pickTriangles(
      listed,
      numbersWhere(proper.length, (triangle) => next[triangle] >= triangle),
    );
    repeated += next.filter(
      (other, at) => other < at && listed.triangleLabels[other] === listed.triangleLabels[at],
    ).length;
    if (surface.triangles.length < listed.triangles.length)
      surface.triangleLabels = transferLabels(listed, surface.triangles);
  };
  weld(firstAtSamePosition(positions));
  for (const gap of GAPS) {
    const { triangles } = surface;
    const { next } = matchFacets(triangles, 3, vertexCount);
    const open = numbersWhere(next.length, (edge) => next[edge] === edge);
    if (open.length === 0) break;
    const ends = new Uint32Array(2 * open.length).map((_, at) => facetVertex(triangles, 3, open[at >> 1], at & 1));
    const first = firstNearby(positions, usedVertices(ends, vertexCount), gap * diagonal);
    if (first.some((vertex, at) => vertex !== at)) weld(first);
  }
  const flat = flatTriangles(surface).length;
  if (flat > 0) surface = removeFlatTriangles(surface);
  if (flat > 0) degenerate += flat - flatTriangles(surface).length;
  const repairs = [
    welded > 0 && `Welded ${counted(welded, 'duplicate vertex', 'duplicate vertices')}.`,
    degenerate > 0 && `Dropped ${counted(degenerate, 'triangle')} with no area.`,
    repeated > 0 && `Dropped ${counted(repeated, 'triangle')} listed before.`,
  ].filter((repair) => repair !== false);
  return { surface, repairs };
}
