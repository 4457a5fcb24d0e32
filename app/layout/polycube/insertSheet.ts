import { axesOfSide, type PatchSide } from '../../spline/solid';
import { add, cross, dot, normalize, perAxis, scale, subtract, type Vector } from '../../vector';
import { type CurvePath, sideVertices, type BlockComplex, type FreeSide } from './blockComplex';
import { edgeKey, quadOf, SIDE_QUADS, type QuadSurface } from './quadSurface';
import { FIRST_NET } from './tuning';

/**
 * Where a layer of blocks is to go: between some blocks and what lies round them. The sides that it leaves uncovered are
 * free ones, and the layer ends on the boundary beside them.
 */
export interface Sheet {
  /** Sides of the inner blocks. */
  sides: PatchSide[];
  /** Absent: all blocks are. */
  inner?: ReadonlySet<number>;
}

/** A side of the sheet at one vertex: the way into its block, and how deep that is. */
interface Wall {
  inwards: Vector;
  depth: number;
}

/** The side of a new block on each edge of the quad that it covers. */
const RIM_SIDES = [2, 1, 3, 0];
/** A vertex must leave each wall by this share of the thickness, and each corner of a block keep this scaled Jacobian. */
const LEAST_CLEARANCE = 0.15;
const LEAST_JACOBIAN = 0.02;

/** The edges that leave a corner of a block, each pointing along its axis. */
const edgesAt = (block: readonly number[], corner: number, places: readonly Vector[]): Vector[] => [
  subtract(places[block[corner | 1]], places[block[corner & 6]]),
  subtract(places[block[corner | 2]], places[block[corner & 5]]),
  subtract(places[block[corner | 4]], places[block[corner & 3]]),
];

function isValid(block: readonly number[], places: readonly Vector[]): boolean {
  return block.every((_, corner) => {
    const edges = edgesAt(block, corner, places), u = edges[0], v = edges[1], w = edges[2]; // prettier-ignore
    return dot(u, cross(v, w)) > LEAST_JACOBIAN * Math.sqrt(dot(u, u) * dot(v, v) * dot(w, w));
  });
}

function wallsOf(
  blocks: readonly number[][],
  sides: readonly PatchSide[],
  places: readonly Vector[],
): Map<number, Wall[]> {
  const walls = new Map<number, Wall[]>();
  for (const { patch, side } of sides)
    for (const corner of SIDE_QUADS[side]) {
      const [edges, [first, second]] = [edgesAt(blocks[patch], corner, places), axesOfSide(side)];
      const normal = normalize(cross(edges[first], edges[second]));
      const height = dot(normal, edges[side >> 1]) * (side & 1 ? -1 : 1);
      const [inwards, depth] = [scale(normal, Math.sign(height)), Math.abs(height)];
      const vertex = blocks[patch][corner];
      if (!walls.has(vertex)) walls.set(vertex, []);
      const same = walls.get(vertex)!.find((wall) => dot(wall.inwards, inwards) > 0.999);
      if (same) same.depth = Math.min(same.depth, depth);
      else walls.get(vertex)!.push({ inwards, depth });
    }
  return walls;
}

/**
 * The move that leaves each wall by its thickness, in least squares; nothing if no move clears them all.
 * @param barred a bit for each axis along which it may not go
 */
function moveFrom(walls: readonly Wall[], barred: number, thicknessOf: (wall: Wall) => number): Vector | undefined {
  const normals = walls.map(({ inwards }) => perAxis((axis) => ((barred >> axis) & 1 ? 0 : inwards[axis])));
  const sum = (weightOf: (at: number) => number): Vector =>
    normals.reduce((total, normal, at) => add(total, scale(normal, weightOf(at))), [0, 0, 0]);
  // The small diagonal picks the shortest move where the walls leave it open.
  const [a, b, c] = perAxis((axis) =>
    add(
      sum((at) => normals[at][axis]),
      perAxis((row) => (row === axis ? 1e-9 : 0)),
    ),
  );
  const wanted = sum((at) => thicknessOf(walls[at]));
  const [cofactors, det] = [[cross(b, c), cross(c, a), cross(a, b)], dot(a, cross(b, c))];
  const move = perAxis((axis) => dot(cofactors[axis], wanted) / det);
  return walls.every((wall) => dot(wall.inwards, move) > LEAST_CLEARANCE * thicknessOf(wall)) ? move : undefined;
}

/**
 * The pillow operation: the inner blocks shrink, and a new block joins each side of the sheet to where it was. The
 * boundary keeps its shape, and each path its course.
 * @param surface the complex's boundary
 * @param thickest of the sheet
 * @returns nothing if the blocks would not be valid
 */
export function insertSheet(
  complex: BlockComplex,
  surface: QuadSurface,
  { sides, inner }: Sheet,
  thickest: number,
): BlockComplex | undefined {
  const isInner = (block: number): boolean => inner?.has(block) ?? true;
  const covered = new Map(sides.map(({ patch, side }, at) => [6 * patch + side, complex.blocks.length + at]));
  const isOpen = ({ patch, side }: FreeSide): boolean => isInner(patch) && !covered.has(6 * patch + side);
  const quads = sides.map((side) => sideVertices(complex.blocks, side));
  const [sheetEdges, rim] = [new Set<number>(), [] as number[]];
  for (const quad of quads) quad.forEach((tail, at) => sheetEdges.add(edgeKey(tail, quad[(at + 1) % 4])));
  for (const quad of quads)
    quad.forEach((tail, at) => sheetEdges.has(edgeKey(quad[(at + 1) % 4], tail)) || rim.push(tail));
  // A sheet that touches itself, along an edge or on its rim, would leave no manifold.
  if (sheetEdges.size < 4 * quads.length || new Set(rim).size < rim.length) return undefined;
  const copies = new Map<number, number>();
  for (const quad of quads)
    for (const vertex of quad) if (!copies.has(vertex)) copies.set(vertex, complex.even.length + copies.size);

  // A copy stays in the planes of the open sides at its vertex, and on any path that leaves it between two of them.
  const barred = new Map<number, number>();
  const bar = (vertex: number, axes: number): unknown => barred.set(vertex, (barred.get(vertex) ?? 0) | axes);
  for (const vertex of copies.keys())
    for (const side of surface.edgesFrom(vertex).map((edge) => complex.freeSides[quadOf(edge)]))
      if (isOpen(side)) bar(vertex, 1 << (side.facing >> 1));
  const withCopies = (path: CurvePath): CurvePath => ({
    ...path,
    vertices: path.vertices.flatMap((head, at) => {
      const tail = path.vertices[at - 1];
      const ends = [tail, head].filter((vertex) => copies.has(vertex));
      if (at === 0 || ends.length === 0) return head;
      const edge = surface.edgeBetween(tail, head)!;
      if (
        ![edge, surface.twins[edge]].every((half) => isOpen(complex.freeSides[quadOf(half)])) ||
        sheetEdges.has(edgeKey(tail, head))
      )
        return head;
      const way = subtract(complex.even[head], complex.even[tail]).map(Math.abs);
      for (const vertex of ends) bar(vertex, 7 ^ (1 << way.indexOf(Math.max(...way))));
      return [...ends.map((vertex) => copies.get(vertex)!), head];
    }),
  });
  const paths = complex.paths.map((path) =>
    path.vertices.some((vertex) => copies.has(vertex)) ? withCopies(path) : path,
  );

  const moved = (places: Vector[], isEven: boolean): Vector[] | undefined => {
    const share = isEven ? FIRST_NET.safeShare : FIRST_NET.shellShare;
    const roomOf = ({ depth }: Wall): number => Math.min(thickest, share * depth);
    const walls = wallsOf(complex.blocks, sides, places);
    let thinnest = thickest;
    for (const own of walls.values()) for (const wall of own) thinnest = Math.min(thinnest, roomOf(wall));
    const moves = [...copies.keys()].map((vertex) => {
      const moveBy = (thicknessOf: (wall: Wall) => number): Vector | undefined =>
        moveFrom(walls.get(vertex)!, barred.get(vertex) ?? 0, thicknessOf);
      const move = (isEven ? undefined : moveBy(roomOf)) ?? moveBy(() => thinnest);
      return move && add(places[vertex], move);
    });
    return moves.every((place) => place !== undefined) ? places.concat(moves) : undefined;
  };
  const even = moved(complex.even, true);
  const roomy = even && moved(complex.roomy, false);
  if (!even || !roomy) return undefined;

  const blocks = complex.blocks.map((block, at) =>
    isInner(at) && block.some((vertex) => copies.has(vertex))
      ? block.map((vertex) => copies.get(vertex) ?? vertex)
      : block,
  );
  const freeSides = complex.freeSides.map((own) => {
    const patch = covered.get(6 * own.patch + own.side);
    return patch === undefined ? own : { ...own, patch, side: 5 };
  });
  for (const quad of quads) {
    const outer = [0, 1, 3, 2].map((corner) => quad[corner]);
    const patch = blocks.push([...outer.map((vertex) => copies.get(vertex)!), ...outer]) - 1;
    quad.forEach((tail, at) => {
      const head = quad[(at + 1) % 4];
      if (sheetEdges.has(edgeKey(head, tail))) return;
      freeSides.push({ ...complex.freeSides[quadOf(surface.edgeBetween(head, tail)!)], patch, side: RIM_SIDES[at] });
    });
  }
  return blocks.every((block, at) => block === complex.blocks[at] || isValid(block, even))
    ? { blocks, even, roomy, freeSides, paths }
    : undefined;
}
