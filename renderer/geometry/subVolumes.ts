import type { Surface } from '../../app/mesh/mesh';
import type { VolumeMap } from '../../app/paper/volumeMap/map';
import { sidePlanes, type BlockLayout } from '../../app/spline/layout';
import { cross, dot, pointAt, subtract } from '../../app/vector';
import { heightAbove, type Plane } from './triangleMesh';

/** xyz in the cube, then xyz in the model. */
type MappedPoint = number[];

function crossing(plane: Plane, from: MappedPoint, to: MappedPoint): MappedPoint {
  const height = heightAbove(plane, from, 0);
  const share = height / (height - heightAbove(plane, to, 0));
  return from.map((value, at) => value + share * (to[at] - value));
}

function clipPolygon(polygon: MappedPoint[], plane: Plane): MappedPoint[] {
  const ROUNDING = 1e-9;
  const isInside = (point: MappedPoint): boolean => heightAbove(plane, point, 0) <= ROUNDING;
  return polygon.flatMap((point, at) => {
    const next = polygon[(at + 1) % polygon.length];
    return [
      ...(isInside(point) ? [point] : []),
      ...(isInside(point) !== isInside(next) ? [crossing(plane, point, next)] : []),
    ];
  });
}

/** Whether a triangle of the boundary lies across an edge of the cube, as some do where the map's borders have slid. */
const straddles = (cubeCoordinates: Float64Array, ids: Uint32Array): boolean =>
  [0, 1, 2, 3, 4, 5].every((face) =>
    ids.some((id) => Math.abs(cubeCoordinates[3 * id + (face >> 1)] - (face & 1)) > 1e-9),
  );

/**
 * The closed surface of the part of the body that a block of the cube maps to.
 * @param triangles the body's boundary, over the map's first vertices
 */
export function subVolumeOf(map: VolumeMap, triangles: Uint32Array, layout: BlockLayout, block: number): Surface {
  const planes = sidePlanes(layout, block);
  const vertex = (id: number): MappedPoint => [...pointAt(map.cubeCoordinates, id), ...pointAt(map.positions, id)];
  const boundarySides = layout.boundaries.flatMap(({ sides }) => sides).filter(({ patch }) => patch === block);
  const [positions, corners]: number[][] = [[], []];
  const vertexAt = new Map<string, number>();
  const keep = (polygon: MappedPoint[], side: number): void => {
    const clipped = planes.filter((_, other) => other !== side).reduce(clipPolygon, polygon);
    // Polygons share their vertices within a side, which is shaded smoothly, and not across its rim.
    const ids = clipped.map((point) => {
      const key = [side, ...point.slice(3).map((value) => Math.round(value * 1e7))].join();
      if (!vertexAt.has(key)) vertexAt.set(key, positions.push(point[3], point[4], point[5]) / 3 - 1);
      return vertexAt.get(key)!;
    });
    for (let at = 2; at < ids.length; at++) corners.push(ids[0], ids[at - 1], ids[at]);
  };

  planes.forEach((plane, side) => {
    const heights = new Float64Array(map.positions.length / 3).map((_, id) =>
      heightAbove(plane, map.cubeCoordinates, 3 * id),
    );
    if (boundarySides.some((boundary) => boundary.side === side)) {
      const isOnPlane = (id: number): boolean => heights[id] > -1e-9;
      for (let at = 0; at < triangles.length; at += 3) {
        const ids = triangles.subarray(at, at + 3);
        if (ids.every(isOnPlane) || (ids.some(isOnPlane) && straddles(map.cubeCoordinates, ids)))
          keep(Array.from(ids, vertex), side);
      }
      return;
    }
    for (let at = 0; at < map.tetrahedra.length; at += 4) {
      let aboveCount = 0;
      for (let corner = 0; corner < 4; corner++) if (heights[map.tetrahedra[at + corner]] > 0) aboveCount++;
      if (aboveCount % 4 === 0) continue;
      const ids = [...map.tetrahedra.subarray(at, at + 4)];
      const below = ids.filter((id) => heights[id] <= 0).map(vertex);
      const section = ids
        .filter((id) => heights[id] > 0)
        .flatMap((id, order) => (order ? below.toReversed() : below).map((low) => crossing(plane, low, vertex(id))));
      const [a, b, c, d = a] = section.map((point) => pointAt(point, 0));
      keep(dot(cross(subtract(c, a), subtract(d, b)), plane.normal) > 0 ? section : section.reverse(), side);
    }
  });
  return {
    positions: Float64Array.from(positions),
    triangles: Uint32Array.from(corners),
  };
}
