import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ClosestPoint } from '../../app/mesh/closestPoint';
import { boundaryOf, type Surface } from '../../app/mesh/mesh';
import { findSelfCrossings } from '../../app/mesh/selfCrossings';
import { buildTriangleTree } from '../../app/mesh/triangleTree';
import { add, cross, dot, length, pointAt, scale, subtract, type Vector } from '../../app/vector';
import { bentRod, box, lBracket, mapped, meshOf, moved, scaled, sphere, turned } from '../support/shapes';

const cornersOf = ({ positions, triangles }: Surface, triangle: number) =>
  pointAt(triangles, triangle).map((vertex) => pointAt(positions, vertex));
const normalOf = ([a, b, c]: Vector[]) => cross(subtract(b, a), subtract(c, a));

function distanceToTriangle(point: Vector, corners: Vector[]) {
  const normal = normalOf(corners);
  const edges = corners.map((from, at) => [subtract(point, from), subtract(corners[(at + 1) % 3], from)]);
  if (edges.every(([offset, edge]) => dot(cross(edge, offset), normal) > 0))
    return Math.abs(dot(edges[0][0], normal)) / length(normal);
  return Math.min(
    ...edges.map(([offset, edge]) =>
      length(subtract(offset, scale(edge, Math.min(1, Math.max(0, dot(offset, edge) / dot(edge, edge) || 0))))),
    ),
  );
}

const coordinate = fc.integer({ min: -4000, max: 4000 }).map((value) => value / 1000);
const vector = fc.tuple(coordinate, coordinate, coordinate);

describe('closest point', () => {
  const rod = boundaryOf(bentRod());
  const all = Array.from({ length: rod.triangles.length / 3 }, (_, triangle) => cornersOf(rod, triangle));
  const query = new ClosestPoint(buildTriangleTree(rod));

  it('equals a search of every triangle, whatever the hint', () => {
    const property = fc.property(vector, fc.integer({ min: -1, max: all.length - 1 }), (point, hint) => {
      const [a, b, c] = all[query.find(...point, hint)];
      const least = Math.min(...all.map((corners) => distanceToTriangle(point, corners)));
      const found: Vector = [query.x, query.y, query.z];
      expect(Math.sqrt(query.distanceSquared)).toBeCloseTo(least, 12);
      expect(length(subtract(found, point))).toBeCloseTo(least, 12);
      const weighted = add(scale(a, 1 - query.u - query.v), add(scale(b, query.u), scale(c, query.v)));
      expect(length(subtract(weighted, found))).toBeLessThan(1e-12);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('keeps to triangles that face a direction', () => {
    const property = fc.property(vector, vector, fc.nat(all.length - 1), (point, offAxis, hint) => {
      const direction = add(offAxis, [Math.PI, Math.E, Math.SQRT2]);
      const facing = all.filter((corners) => dot(normalOf(corners), direction) > 0);
      expect(facing).toContain(all[query.findFacing(...point, ...direction, hint)]);
      const least = Math.min(...facing.map((corners) => distanceToTriangle(point, corners)));
      expect(Math.sqrt(query.distanceSquared)).toBeCloseTo(least, 12);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('finds a facing triangle only within the reach that it is given', () => {
    const inBox = new ClosestPoint(buildTriangleTree(box([1, 1, 1], [3, 3, 3])));
    expect(inBox.findFacing(0.5, 0.5, 0.1, 0, 0, 1, -1, 0.89)).toBe(-1);
    expect(inBox.findFacing(0.5, 0.5, 0.1, 0, 0, 1, -1, 0.91)).not.toBe(-1);
    expect(inBox.z).toBe(1);
  });

  it('handles no triangles, none that faces, and ones with no area', () => {
    expect(new ClosestPoint(buildTriangleTree(meshOf([], []))).find(0, 0, 0)).toBe(-1);
    expect(query.findFacing(0, 0, 0, 0, 0, 0)).toBe(-1);
    const line = meshOf([0, 0, 0, 1, 0, 0, 3, 0, 0], [], Array.from({ length: 20 }, () => [0, 1, 2]).flat());
    const onLine = new ClosestPoint(buildTriangleTree(line));
    onLine.find(2, 1, 0);
    expect([onLine.x, onLine.y, onLine.distanceSquared]).toEqual([2, 0, 1]);
  });
});

describe('self-crossings', () => {
  it('finds none on embedded surfaces, flat faces in any position included', () => {
    for (const body of [sphere(), bentRod(), lBracket(), box([1, 2, 3], [7, 7, 7])])
      for (const mesh of [body, turned(body), moved(turned(body), 1e6), scaled(turned(body), 1e-6)])
        expect(findSelfCrossings(mesh).pairs).toHaveLength(0);
  });

  it('finds where a rod passes through itself, on both triangles', () => {
    const loop = mapped(bentRod(2.2 * Math.PI, [41, 4, 4]), ([x, y, z]) => [x, y, z + 0.01 * x]);
    const { pairs, positions } = findSelfCrossings(loop);
    expect(pairs.length).toBeGreaterThan(40);
    pairs.forEach((triangle, at) =>
      expect(distanceToTriangle(pointAt(positions, at >> 1), cornersOf(loop, triangle))).toBeLessThan(1e-9),
    );
    expect(findSelfCrossings(loop, { limit: 3 }).pairs).toHaveLength(6);
  });

  it('finds a crossing of two triangles that share a vertex', () => {
    const pair = (x: number) => meshOf([0, 0, 0, 2, 0, 0, 0, 2, 0, x, x, -1, x, x, 1], [], [0, 1, 2, 0, 3, 4]);
    expect([...findSelfCrossings(pair(0.5)).positions]).toEqual([0.5, 0.5, 0]);
    expect(findSelfCrossings(pair(3)).pairs).toHaveLength(2);
    expect(findSelfCrossings(pair(-1)).pairs).toHaveLength(0);
  });
});
