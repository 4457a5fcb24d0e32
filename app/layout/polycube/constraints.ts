import { creasePoints } from '../../features/creasePoints';
import { pickRows } from '../../mesh/cells';
import { memoised } from '../../memoised';
import type { Constraints, HeldCurve, PatchEdge } from '../../optimise/constraints';
import { distancesAlong, type BlockComplex } from './blockComplex';
import type { SampledFeatures } from './embedFeatures';
import { edgeKey } from './quadSurface';
import { PADDING } from './tuning';

/** An edge of a patch, and the distances along a curve that its start and its end stand for. */
export interface EdgeOnCurve extends PatchEdge {
  curve: number;
  from: number;
  to: number;
}

/** An edge may slide this far along its curve, beyond the stretch that it begins on. */
const SLIDE = 0.15;

/** All the layouts of one straightening share them. */
const creasesOf = memoised((curves: SampledFeatures['curves']) => creasePoints(curves, PADDING.leastBend));

export function edgesOnCurves({ blocks, paths, roomy }: BlockComplex): EdgeOnCurve[] {
  const edges = new Map<number, PatchEdge>();
  blocks.forEach((block, patch) =>
    block.forEach((tail, corner) => {
      for (let axis = 0; axis < 3; axis++)
        if (!((corner >> axis) & 1)) edges.set(edgeKey(tail, block[corner + (1 << axis)]), { patch, corner, axis });
    }),
  );
  return paths.flatMap((path) => {
    const { curve, vertices } = path;
    const distances = distancesAlong(path, roomy);
    return vertices.slice(1).map((_, at) => {
      const [tail, head] = edges.has(edgeKey(vertices[at], vertices[at + 1])) ? [at, at + 1] : [at + 1, at];
      return {
        ...edges.get(edgeKey(vertices[tail], vertices[head]))!,
        curve,
        from: distances[tail],
        to: distances[head],
      };
    });
  });
}

/** Holds each path on its curve and its ends on their corners, and each side of a flat face in its plane. */
export function constraintsOf(complex: BlockComplex, { curves, corners, faces }: SampledFeatures): Constraints {
  const { blocks, paths, freeSides } = complex;
  const heldCurves = edgesOnCurves(complex).map(({ curve, from, to, ...edge }): HeldCurve => {
    const { line, points } = curves[curve];
    const segments = line.segmentsBetween(Math.min(from, to) - SLIDE, Math.max(from, to) + SLIDE);
    const path = pickRows(points, 3, [...segments, segments.at(-1)! + 1]);
    return { ...edge, path, held: new Uint8Array(segments.length).fill(1) };
  });
  const ends = paths.flatMap(({ curve, vertices }) =>
    curves[curve].corners.map((corner, end) => [corner, vertices.at(-end)!] as const),
  );
  // A path that meets no other at its end may have stopped short.
  const vertexOf = new Map(ends.filter(([, vertex], at) => ends.findIndex((other) => other[1] === vertex) < at));
  return {
    creases: creasesOf(curves),
    curves: heldCurves,
    corners: [...vertexOf].map(([corner, vertex]) => {
      const patch = blocks.findIndex((block) => block.includes(vertex));
      return { patch, corner: blocks[patch].indexOf(vertex), position: corners[corner].position };
    }),
    planes: freeSides.flatMap(({ patch, side, face }) => {
      const plane = face !== undefined && faces[face].plane;
      return plane ? [{ patch, side, plane }] : [];
    }),
  };
}
