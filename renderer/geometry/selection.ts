import { HalfEdgeSurface } from '../../app/mesh/halfEdgeSurface';
import type { Surface } from '../../app/mesh/mesh';
import { add, length, pointAt, scale, subtract, type Vector } from '../../app/vector';
import { segmentsBetween } from './segments';

/** A closed surface, prepared for choosing its triangles. */
export interface Selectable {
  surface: Surface;
  /** Per half-edge, the one that runs against it; half-edge 3t + k leaves corner k of triangle t. */
  twins: Uint32Array;
  /** Per half-edge, the degrees by which the surface turns across it. */
  turns: Float32Array;
}

export function selectable(surface: Surface): Selectable {
  const mesh = new HalfEdgeSurface(surface);
  const turns = Float32Array.from(mesh.twins, (_, edge) => (Math.abs(mesh.bend(edge)) * 180) / Math.PI);
  return { surface, twins: Uint32Array.from(mesh.twins), turns };
}

/** The triangles that can be reached from one, over the edges that may be crossed. */
function spread({ twins }: Selectable, seed: number, mayCross: (edge: number, into: number) => boolean): number[] {
  const reached = new Set([seed]);
  for (const triangle of reached)
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const into = Math.floor(twins[edge] / 3);
      if (!reached.has(into) && mayCross(edge, into)) reached.add(into);
    }
  return [...reached];
}

/** A CAD face, or one of a mesh's labels. */
export const withSameLabel = (labels: Int32Array, seed: number): number[] =>
  [...labels.keys()].filter((triangle) => labels[triangle] === labels[seed]);

/** Fills up to where the surface turns by more than an angle, or another region begins. @param marks per triangle */
export const fillFrom = (shape: Selectable, seed: number, degrees: number, marks: Int32Array): number[] =>
  spread(shape, seed, (edge, into) => shape.turns[edge] <= degrees && marks[into] === marks[seed]);

/** The triangles with their centres in a ball. It spreads over the surface, and so misses the far side of a thin wall. */
export function brushFrom(shape: Selectable, seed: number, centre: Vector, radius: number): number[] {
  const { positions, triangles } = shape.surface;
  return spread(shape, seed, (_, into) => {
    const sum = pointAt(triangles, into)
      .map((vertex) => pointAt(positions, vertex))
      .reduce(add);
    return length(subtract(scale(sum, 1 / 3), centre)) <= radius;
  });
}

/** The edges between triangles that differ in a value. */
export function bordersOf({ surface, twins }: Selectable, values: Int32Array): Float32Array {
  const ends: number[] = [];
  twins.forEach((twin, edge) => {
    if (edge < twin && values[Math.floor(edge / 3)] !== values[Math.floor(twin / 3)])
      ends.push(surface.triangles[edge], surface.triangles[twin]);
  });
  return segmentsBetween(surface.positions, ends);
}
