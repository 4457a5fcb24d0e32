import { numbersWhere } from '../../mesh/cells';
import { DisjointSets } from '../../mesh/disjointSets';
import { facetVertex, matchFacets } from '../../mesh/facets';
import type { LabelledSurface, Surface } from '../../mesh/mesh';
import { add, dot, length, normalize, pointAt, scale, subtract, type Vector } from '../../vector';

/** Vertices are sorted along this, which no edge of a part is likely to be square to. */
const SWEEP = normalize([1, Math.SQRT2, Math.PI]);
/** A vertex is merged with an edge's end only within this share of the edge, so that no edge collapses. */
const NEAR_END = 0.1;

/** The edges with a triangle on one side only, as facet numbers. */
export function openEdges({ positions, triangles }: Surface): Uint32Array {
  const { next } = matchFacets(triangles, 3, positions.length / 3);
  return numbersWhere(next.length, (edge) => next[edge] === edge);
}

export const endsOf = ({ triangles }: Surface, edge: number): number[] =>
  [0, 1].map((end) => facetVertex(triangles, 3, edge, end));

/** The point of an edge that is nearest to a vertex; `share` runs from 0 to 1 along the edge. */
interface Foot {
  edge: number;
  share: number;
  distance: number;
}

/** For each vertex of an open edge, its foot on the nearest open edge of another face, if that is within reach. */
function feetOf(surface: LabelledSurface, reach: number): Map<number, Foot> {
  const edges = [...openEdges(surface)];
  const at = (vertex: number): Vector => pointAt(surface.positions, vertex);
  const faceOf = (edge: number): number => surface.triangleLabels[Math.floor(edge / 3)];
  const facesAt = new Map<number, number[]>();
  for (const edge of edges)
    for (const vertex of endsOf(surface, edge)) facesAt.set(vertex, [...(facesAt.get(vertex) ?? []), faceOf(edge)]);
  const depth = (vertex: number): number => dot(at(vertex), SWEEP);
  const vertices = [...facesAt.keys()].sort((a, b) => depth(a) - depth(b));
  const depths = vertices.map(depth);
  const places = new Map(vertices.map((vertex, place) => [vertex, place]));
  const feet = new Map<number, Foot>();
  for (const edge of edges) {
    const [start, end] = endsOf(surface, edge);
    const along = subtract(at(end), at(start));
    const [first, last] = [places.get(start)!, places.get(end)!].sort((a, b) => a - b);
    let place = first;
    while (place > 0 && depths[place - 1] >= depths[first] - reach) place--;
    for (; depths[place] <= depths[last] + reach; place++) {
      const vertex = vertices[place];
      if (facesAt.get(vertex)!.includes(faceOf(edge))) continue;
      const share = Math.min(1, Math.max(0, dot(subtract(at(vertex), at(start)), along) / dot(along, along)));
      const distance = length(subtract(at(vertex), add(at(start), scale(along, share))));
      if (distance < (feet.get(vertex)?.distance ?? reach)) feet.set(vertex, { edge, share, distance });
    }
  }
  return feet;
}

/** Merges each vertex with the end of its foot's edge, where that is near. */
function mergeEnds(surface: LabelledSurface, reach: number): LabelledSurface {
  const { positions, triangles } = surface;
  const between = (a: number, b: number): number => length(subtract(pointAt(positions, a), pointAt(positions, b)));
  const groups = new DisjointSets(positions.length / 3);
  for (const [vertex, { edge, share }] of feetOf(surface, reach)) {
    const end = endsOf(surface, edge)[Math.round(share)];
    if (Math.abs(share - Math.round(share)) < NEAR_END && between(vertex, end) < reach) groups.join(vertex, end);
  }
  return { ...surface, triangles: triangles.map((vertex) => groups.find(vertex)) };
}

/** Splits each open edge at the vertices that have their foot within it. */
function splitEdges(surface: LabelledSurface, reach: number): LabelledSurface {
  const inner = new Map<number, number[]>();
  for (const [vertex, { edge, share }] of [...feetOf(surface, reach)].sort(([, a], [, b]) => a.share - b.share))
    if (share > 0 && share < 1) inner.set(edge, [...(inner.get(edge) ?? []), vertex]);
  const [triangles, labels]: number[][] = [[], []];
  surface.triangleLabels.forEach((label, triangle) => {
    const pieces = [[...surface.triangles.subarray(3 * triangle, 3 * triangle + 3)]];
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (!inner.has(edge)) continue;
      const [start, end] = endsOf(surface, edge);
      const [piece] = pieces.splice(
        pieces.findIndex((corners) => corners.includes(start) && corners.includes(end)),
        1,
      );
      const apex = piece.find((corner) => corner !== start && corner !== end)!;
      const chain = [start, ...inner.get(edge)!, end];
      for (let link = 1; link < chain.length; link++) pieces.push([chain[link - 1], chain[link], apex]);
    }
    triangles.push(...pieces.flat());
    labels.push(...pieces.map(() => label));
  });
  return { ...surface, triangles: Uint32Array.from(triangles), triangleLabels: Int32Array.from(labels) };
}

/**
 * Joins faces that were triangulated apart, as IGES's loose faces are, and so have different vertices along one curve.
 * @param reach the widest gap to close
 */
export const stitch = (surface: LabelledSurface, reach: number): LabelledSurface =>
  splitEdges(mergeEnds(surface, reach), reach);
