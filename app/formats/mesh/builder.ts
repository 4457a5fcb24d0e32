import { concatenate } from '../../arrays';
import { GrowingList } from '../../mesh/growingList';
import type { Mesh } from '../../mesh/mesh';
import { CELL_FACES, CORNER_COUNTS, splitCell, splitFace, type CellShape } from '../../mesh/splitCells';
import { splitPolygon } from '../../mesh/splitPolygon';
import type { Vector } from '../../vector';
import { idTable } from './idTable';
import { LIMITS } from './limits';
import type { Scanner } from './scanner';
import type { Source } from './source';

/** A facet is a triangle or a polygon. Points and lines are `ignored`; `other` is a volume cell of no known shape. */
export type CellKind = 'tetrahedron' | CellShape | 'facet' | 'other' | 'ignored';

/** A kind of cell as a format lists it: `nodes` in all, of which the first `corners` are used. */
export interface CellType {
  kind: CellKind;
  nodes: number;
  corners: number;
}

const shaped =
  (kind: CellShape) =>
  (nodes = CORNER_COUNTS[kind]): CellType => ({ kind, nodes, corners: CORNER_COUNTS[kind] });

export const isShape = (kind: CellKind): kind is CellShape => kind in CORNER_COUNTS;

export const cellType = {
  tetrahedron: (nodes = 4): CellType => ({ kind: 'tetrahedron', nodes, corners: 4 }),
  pyramid: shaped('pyramid'),
  wedge: shaped('wedge'),
  hexahedron: shaped('hexahedron'),
  facet: (corners: number, nodes = corners): CellType => ({ kind: 'facet', nodes, corners }),
  other: (nodes: number): CellType => ({ kind: 'other', nodes, corners: 1 }),
  ignored: (nodes: number): CellType => ({ kind: 'ignored', nodes, corners: 0 }),
};

const SOLIDS: [make: (nodes: number) => CellType, nodeCounts: number[]][] = [
  [cellType.tetrahedron, [4, 10]],
  [cellType.pyramid, [5, 13]],
  [cellType.wedge, [6, 12, 15]],
  [cellType.hexahedron, [8, 20, 27]],
];

/** For formats that tell a volume cell's shape by the number of its nodes. */
export const solidWith = (nodes: number): CellType =>
  (SOLIDS.find(([, counts]) => counts.includes(nodes))?.[0] ?? cellType.other)(nodes);

const MOST_CORNERS = CORNER_COUNTS.hexahedron;
const LARGEST_ID = 2 ** 32 - 1;
/** Volumes, which are cubes of coordinates, must stay finite. */
const LARGEST_COORDINATE = 1e50;

const outOfRange = (node: number, count: number): string =>
  `node ${node} is out of range: it is not among the ${count} nodes`;

/** Runs of ids, each with the place in a file that gave it, for the error when an id proves wrong. */
class IdRecords {
  readonly ids = new GrowingList(Uint32Array);
  private readonly places = new GrowingList(Uint32Array);
  private readonly runs: { source: Source; first: number }[] = [];
  private source?: Source;

  get count(): number {
    return this.places.length;
  }

  reserve(records: number, idsEach: number): void {
    this.places.reserve(records);
    this.ids.reserve(records * idsEach);
  }

  add(source: Source, ids: ArrayLike<number>, count: number): void {
    if (source !== this.source) this.runs.push({ source: (this.source = source), first: this.count });
    if (this.count === LIMITS.count)
      throw source.error(`the mesh is past the limit of ${LIMITS.count} nodes or cells`, 'Use a coarser mesh.');
    this.places.push(source.at);
    for (let at = 0; at < count; at++) {
      const id = ids[at];
      if (id >>> 0 !== id) throw source.error(`the node number ${id} is out of range (0 to ${LARGEST_ID})`);
      this.ids.push(id);
    }
  }

  error(record: number, cause: string): Error {
    const { source } = this.runs.findLast(({ first }) => first <= record)!;
    return source.error(cause, undefined, this.places.values[record]);
  }
}

/** Gathers nodes and cells under the file's own ids, in any order, and turns them into a Mesh. */
export class MeshBuilder {
  readonly labelNames: Record<number, string> = {};
  /** Scratch space, in which a reader puts a cell's node ids before it calls `addCell`. */
  readonly corners = new Float64Array(LIMITS.polygonCorners);
  readonly positions = new GrowingList(Float64Array);
  readonly facetLabels = new GrowingList(Int32Array);
  private readonly nodes = new IdRecords();
  private readonly tetrahedra = new IdRecords();
  /** The cells to split. Each has as many ids as a hexahedron, the last of them repeated. */
  private readonly shapedCells = new IdRecords();
  private readonly shapes: CellShape[] = [];
  private readonly others = new IdRecords();
  private readonly facets = new IdRecords();
  private readonly facetSizes = new GrowingList(Uint32Array);
  private readonly nodeId = new Float64Array(1);

  /** @param source the file being read; a reader changes it when it moves to another */
  constructor(public source: Source) {}

  get nodeCount(): number {
    return this.nodes.count;
  }

  get nodeIds(): GrowingList<Uint32Array> {
    return this.nodes.ids;
  }

  /** Saves time and memory where a count is known, and has been checked against the size of the file. */
  reserve(kind: CellKind | 'node', count: number): void {
    if (kind === 'tetrahedron') this.tetrahedra.reserve(count, 4);
    if (kind !== 'node') return;
    this.nodes.reserve(count, 1);
    this.positions.reserve(3 * count);
  }

  addNode(id: number, x: number, y: number, z: number): void {
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < LARGEST_COORDINATE)) this.checkPoint([x, y, z]);
    this.nodeId[0] = id;
    this.nodes.add(this.source, this.nodeId, 1);
    // Adding zero turns -0 into 0, so that equal points have equal bits.
    this.positions.push(x + 0);
    this.positions.push(y + 0);
    this.positions.push(z + 0);
  }

  /** Takes the next three numbers, which must be on one line. */
  addNodeFromLine(id: number, scanner: Scanner): void {
    this.addNode(id, scanner.real(), scanner.realOnLine(), scanner.realOnLine());
  }

  checkPoint(point: Vector): Vector {
    if (point.every((value) => Math.abs(value) < LARGEST_COORDINATE)) return point;
    throw this.source.error(`a coordinate is not a number, or is larger than ${LARGEST_COORDINATE}`);
  }

  /** For formats that number their nodes from 0. */
  checkIndex(node: number, nodeCount: number): number {
    if (node >= 0 && node < nodeCount && Number.isInteger(node)) return node;
    throw this.source.error(outOfRange(node, nodeCount));
  }

  checkPolygon(size: number): number {
    if (size >= 0 && size <= LIMITS.polygonCorners) return size;
    const cause = `a polygon has ${size} corners, and the limit is ${LIMITS.polygonCorners}`;
    throw this.source.error(cause, 'Export the surface as triangles.');
  }

  addCell(kind: CellKind, cornerCount: number, label = 0): void {
    const { source, corners } = this;
    if (kind === 'tetrahedron') {
      if (cornerCount < 4) throw source.error(`a tetrahedron has only ${cornerCount} nodes`);
      this.tetrahedra.add(source, corners, 4);
    } else if (isShape(kind)) {
      const needed = CORNER_COUNTS[kind];
      if (cornerCount < needed) throw source.error(`a ${kind} has only ${cornerCount} nodes`);
      if (this.shapes.push(kind) > LIMITS.splitCells)
        throw source.error(
          `more cells than the limit of ${LIMITS.splitCells} are not tetrahedra`,
          'Use a coarser mesh.',
        );
      this.shapedCells.add(source, corners.fill(corners[needed - 1], needed, MOST_CORNERS), MOST_CORNERS);
    } else if (kind === 'other') this.others.add(source, corners, 1);
    else if (kind === 'facet' && cornerCount >= 3) {
      this.facets.add(source, corners, cornerCount);
      this.facetSizes.push(cornerCount);
      this.facetLabels.push(label);
    }
  }

  /** Call once, when everything has been added. */
  finish(): Mesh {
    const positions = this.positions.toArray();
    const placeOf = this.nodeTable(positions);
    const resolve = (records: IdRecords, sizeOf: (record: number) => number): Uint32Array => {
      const ids = (records.ids.values = records.ids.toArray());
      for (let record = 0, at = 0; record < records.count; record++)
        for (const end = at + sizeOf(record); at < end; at++) {
          const place = placeOf(ids[at]);
          if (place < 0) throw records.error(record, outOfRange(ids[at], this.nodeCount));
          ids[at] = place;
        }
      return ids;
    };
    const tetrahedra = resolve(this.tetrahedra, () => 4);
    const facets = resolve(this.facets, (facet) => this.facetSizes.values[facet]);
    const mesh: Mesh = { positions, tetrahedra, ...this.splitFacets(positions, facets), labelNames: this.labelNames };
    resolve(this.shapedCells, () => MOST_CORNERS);
    if (this.shapes.length > 0) {
      const pieces = new GrowingList(Uint32Array);
      this.shapes.forEach((shape, cell) => splitCell(positions, shape, this.cornersOf(cell), pieces));
      mesh.tetrahedra = concatenate(Uint32Array, [tetrahedra, pieces.values.subarray(0, pieces.length)]);
      mesh.splitCells = this.shapes.length;
    }
    const others = resolve(this.others, () => 1);
    if (others.length > 0)
      mesh.otherCells = new Float64Array(3 * others.length).map(
        (_, at) => positions[3 * others[Math.floor(at / 3)] + (at % 3)],
      );
    return mesh;
  }

  /** After `finish`: the triangles of a face of a cell that was split, both counted from 0. */
  faceOfSplitCell(cell: number, face: number): number[] {
    const corners = this.cornersOf(cell);
    const vertices = CELL_FACES[this.shapes[cell]][face]?.map((place) => corners[place]);
    return vertices ? splitFace(this.positions.values, vertices) : [];
  }

  private cornersOf(cell: number): number[] {
    return Array.from(this.shapedCells.ids.values.subarray(MOST_CORNERS * cell, MOST_CORNERS * (cell + 1)));
  }

  private nodeTable(positions: Float64Array): (id: number) => number {
    const ids = this.nodes.ids.toArray();
    const placeOf = idTable(ids);
    for (let node = 0; node < ids.length; node++) {
      const first = placeOf(ids[node]);
      // Partitioned meshes repeat the nodes that their pieces share.
      for (let axis = 0; axis < 3 && first !== node; axis++)
        if (positions[3 * first + axis] !== positions[3 * node + axis])
          throw this.nodes.error(node, `node ${ids[node]} is given twice, at different positions`);
    }
    return placeOf;
  }

  private splitFacets(positions: Float64Array, corners: Uint32Array): Pick<Mesh, 'triangles' | 'triangleLabels'> {
    const count = this.facets.count;
    if (corners.length === 3 * count) return { triangles: corners, triangleLabels: this.facetLabels.toArray() };
    const triangleLabels = new Int32Array(corners.length - 2 * count);
    const triangles = new Uint32Array(3 * triangleLabels.length);
    // A facet labels a cell's face only if both are split alike.
    const split = (polygon: Uint32Array): number[] =>
      this.shapes.length > 0 ? splitFace(positions, [...polygon]) : splitPolygon(positions, polygon);
    for (let facet = 0, at = 0, triangle = 0; facet < count; facet++) {
      const size = this.facetSizes.values[facet];
      const polygon = corners.subarray(at, (at += size));
      triangles.set(size === 3 ? polygon : split(polygon), 3 * triangle);
      triangleLabels.fill(this.facetLabels.values[facet], triangle, (triangle += size - 2));
    }
    return { triangles, triangleLabels };
  }
}
