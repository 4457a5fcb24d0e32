import { concatenate } from '../arrays';
import { boundingBox } from '../vector';
import { counted } from '../words';
import { numbersWhere, pickRows, pickTriangles, usedVertices } from './cells';
import { facetVertex, matchFacets } from './facets';
import { flatTriangles, removeFlatTriangles } from './flatTriangles';
import { matchTriangles, transferLabels } from './labels';
import type { LabelledSurface } from './mesh';
import { firstAtSamePosition, firstNearby } from './weld';

/** The gaps that welding closes, narrowest first, as shares of the model's diagonal. */
const GAPS = [1e-7, 1e-6, 1e-5];

/**
 * Welds vertices, and drops degenerate and repeated triangles, none of which changes the shape.
 * The result has its own triangles, on the mesh's positions.
 */
export function cleanSurface(mesh: LabelledSurface): {
  surface: LabelledSurface;
  repairs: string[];
  listedTwice: Uint32Array;
} {
  const { positions } = mesh;
  const vertexCount = positions.length / 3;
  const used = usedVertices(mesh.triangles, vertexCount);
  const { diagonal } = boundingBox(pickRows(positions, 3, used));
  let surface: LabelledSurface = mesh;
  let [welded, degenerate, repeated] = [0, 0, 0];
  const copies: Uint32Array[] = [];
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
    copies.push(
      pickRows(
        listed.triangles,
        3,
        numbersWhere(proper.length, (triangle) => next[triangle] < triangle),
      ),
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
  return { surface, repairs, listedTwice: concatenate(Uint32Array, copies) };
}
