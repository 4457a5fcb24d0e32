import { axesOfSide } from '../../app/spline/solid';
import { cellNodeOffsets, forEachCell, nodeCounts, parameterAt, type SampleGrid } from './sampleGrid';
import { heightAbove, NO_MESH, type Plane, type TriangleMesh } from './triangleMesh';

/**
 * The triangles that part a hexahedron's corners above a plane (the bits of `above`) from the rest.
 * Each vertex lies on an edge, coded as 3 * its lower corner + its axis; corner (i, j, k) is i + 2j + 4k.
 */
function trianglesOfCase(above: number): number[] {
  const edgeOf = (a: number, b: number): number => 3 * Math.min(a, b) + ((a ^ b) >> 1);
  const isAbove = (corner: number): boolean => ((above >> corner) & 1) === 1;
  // Round each face, anticlockwise from outside, an edge that goes up through the plane leads to the next that comes down.
  const following = new Map<number, number>();
  for (let side = 0; side < 6; side++) {
    const [first, second] = axesOfSide(side).map((axis) => 1 << axis);
    const ring = [0, first, first + second, second].map((corner) => corner + ((side & 1) << (side >> 1)));
    if ((side & 1) === ((side >> 1) & 1)) ring.reverse();
    ring.forEach((corner, at) => {
      if (isAbove(corner) || !isAbove(ring[(at + 1) % 4])) return;
      let last = at + 1;
      while (isAbove(ring[(last + 1) % 4])) last++;
      following.set(edgeOf(corner, ring[(at + 1) % 4]), edgeOf(ring[last % 4], ring[(last + 1) % 4]));
    });
  }
  const triangles: number[] = [];
  for (const [start, second] of following)
    for (let edge = second; edge !== start;) {
      const next = following.get(edge)!;
      following.delete(edge);
      if (next !== start) triangles.push(start, edge, next);
      edge = next;
    }
  return triangles;
}

const CASES = Array.from({ length: 256 }, (_, above) => trianglesOfCase(above));

/**
 * The face that a plane cuts through a patch.
 * @param valueAt gives each vertex its value from the spline itself, not from the sampleGrid
 * @param shown 1 per cell that is shown; absent for all
 */
export function sliceOf(
  sampleGrid: SampleGrid,
  plane: Plane,
  valueAt: (u: number, v: number, w: number) => number,
  shown?: Uint8Array,
): TriangleMesh {
  const { steps, breaks, cellBalls } = sampleGrid;
  const isCut = (cell: number): boolean =>
    (!shown || shown[cell] === 1) && Math.abs(heightAbove(plane, cellBalls, 4 * cell)) <= cellBalls[4 * cell + 3];
  let firstCut = 0;
  while (4 * firstCut < cellBalls.length && !isCut(firstCut)) firstCut++;
  if (4 * firstCut === cellBalls.length) return NO_MESH;

  const [countU, countV] = nodeCounts(sampleGrid);
  const strides = [1, countU, countU * countV];
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((c) => (c & 1) + ((c >> 1) & 1) * countU + (c >> 2) * strides[2]);
  const [positions, grid, values, triangles]: number[][] = [[], [], [], []];
  const vertexOfEdge = new Map<number, number>();

  const [nx, ny, nz] = plane.normal;
  const nodes = sampleGrid.positions;
  const heightOf = (node: number): number =>
    nx * nodes[3 * node] + ny * nodes[3 * node + 1] + nz * nodes[3 * node + 2] - plane.offset;

  const vertexOn = (node: number, axis: number): number => {
    const known = vertexOfEdge.get(3 * node + axis);
    if (known !== undefined) return known;
    const next = node + strides[axis];
    const share = heightOf(node) / (heightOf(node) - heightOf(next));
    for (let c = 0; c < 3; c++)
      positions.push(nodes[3 * node + c] + share * (nodes[3 * next + c] - nodes[3 * node + c]));
    const i = ((node % countU) + (axis === 0 ? share : 0)) / steps;
    const j = ((Math.floor(node / countU) % countV) + (axis === 1 ? share : 0)) / steps;
    const k = (Math.floor(node / strides[2]) + (axis === 2 ? share : 0)) / steps;
    grid.push(i, j, k);
    values.push(valueAt(parameterAt(breaks[0], i), parameterAt(breaks[1], j), parameterAt(breaks[2], k)));
    vertexOfEdge.set(3 * node + axis, values.length - 1);
    return values.length - 1;
  };

  const offsets = cellNodeOffsets(sampleGrid);
  const isAbove = new Uint8Array(nodes.length / 3);
  const cutCell = (firstNode: number): void => {
    let nodesAbove = 0;
    for (let at = 0; at < offsets.length; at++)
      nodesAbove += isAbove[firstNode + offsets[at]] = heightOf(firstNode + offsets[at]) > 0 ? 1 : 0;
    // The plane meets many a cell's ball and misses the cell.
    if (nodesAbove === 0 || nodesAbove === offsets.length) return;
    for (let k = 0; k < steps; k++)
      for (let j = 0; j < steps; j++)
        for (let i = 0; i < steps; i++) {
          const node = firstNode + i + j * countU + k * strides[2];
          let above = 0;
          for (let c = 0; c < 8; c++) above |= isAbove[node + corners[c]] << c;
          if (above === 0 || above === 255) continue;
          const edges = CASES[above];
          for (let at = 0; at < edges.length; at++)
            triangles.push(vertexOn(node + corners[Math.floor(edges[at] / 3)], edges[at] % 3));
        }
  };

  forEachCell(sampleGrid, (cell, firstNode) => isCut(cell) && cutCell(firstNode));

  const normals = new Float32Array(positions.length);
  for (let at = 0; at < normals.length; at++) normals[at] = plane.normal[at % 3];
  return {
    positions: new Float32Array(positions),
    normals,
    grid: new Float32Array(grid),
    values: new Float32Array(values),
    triangles: new Uint32Array(triangles),
  };
}
