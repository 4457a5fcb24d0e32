import { GrowingList } from '../../mesh/growingList';
import type { Mesh } from '../../mesh/mesh';
import { add, normalize, pointAt, rotate, subtract, type Vector } from '../../vector';
import { ElementSet, SetReader } from './abaqusSets';
import { isShape, MeshBuilder, type CellType } from './builder';
import { DEGREE } from './coordinateSystem';
import { idTable } from './idTable';
import { NamedLabels } from './namedLabels';
import type { Source } from './source';

/** The corners of a tetrahedron's faces S1 to S4. */
const FACES = [[], [0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];

/** A part, or the model outside all parts. Each numbers its own nodes and elements. */
export class Scope {
  readonly builder: MeshBuilder;
  readonly sets = new Map<string, ElementSet>();
  readonly nodeSets = new Map<string, ElementSet>();
  /** In the order of the mesh's vertices. */
  readonly nodeIds = new GrowingList(Uint32Array);
  /** By name: per face number, the elements that give that face. Face 0 stands for a whole shell element. */
  readonly surfaces = new Map<string, ElementSet[]>();
  private readonly tetrahedronIds = new GrowingList(Uint32Array);
  private readonly splitCellIds = new GrowingList(Uint32Array);
  private readonly facetIds = new GrowingList(Uint32Array);
  private finished?: { mesh: Mesh } & Record<'tetrahedronOf' | 'splitCellOf' | 'triangleOf', (id: number) => number>;

  constructor(source: Source) {
    this.builder = new MeshBuilder(source);
  }

  get mesh(): Mesh {
    return this.finish().mesh;
  }

  addElement(id: number, { kind, corners }: CellType): void {
    this.builder.addCell(kind, corners);
    if (kind === 'tetrahedron') this.tetrahedronIds.push(id);
    if (isShape(kind)) this.splitCellIds.push(id);
    // One entry for each triangle into which a facet is split.
    for (let corner = 2; kind === 'facet' && corner < corners; corner++) this.facetIds.push(id);
  }

  setNamed(name: string, sets = this.sets): ElementSet {
    const key = name.toLowerCase();
    return sets.get(key) ?? sets.set(key, new ElementSet(name)).get(key)!;
  }

  addToSurface(name: string, member: string, face: number): void {
    const faces = this.surfaces.get(name) ?? this.surfaces.set(name, []).get(name)!;
    (faces[face] ??= new ElementSet(name)).addMember('', member);
  }

  /** Three vertex numbers for each triangle of an element's face; none if there is no such face. */
  trianglesOf(id: number, face: number): number[] {
    const { mesh, tetrahedronOf, splitCellOf, triangleOf } = this.finish();
    const tetrahedron = tetrahedronOf(id);
    if (tetrahedron >= 0) return FACES[face]?.map((corner) => mesh.tetrahedra[4 * tetrahedron + corner]) ?? [];
    if (splitCellOf(id) >= 0) return this.builder.faceOfSplitCell(splitCellOf(id), face - 1);
    const first = triangleOf(id);
    if (first < 0) return [];
    const isPair = first + 1 < this.facetIds.length && this.facetIds.values[first + 1] === id;
    return [...mesh.triangles.subarray(3 * first, 3 * first + (isPair ? 6 : 3))];
  }

  private finish(): NonNullable<Scope['finished']> {
    return (this.finished ??= {
      mesh: this.builder.finish(),
      tetrahedronOf: idTable(this.tetrahedronIds.toArray()),
      splitCellOf: idTable(this.splitCellIds.toArray()),
      triangleOf: idTable(this.facetIds.toArray()),
    });
  }
}

export interface Instance {
  /** In lower case. */
  name: string;
  scope: Scope;
  /** A shift, then two points of an axis and the degrees turned about it. Either may be left out. */
  placement: number[];
}

/** Joins the instances into one mesh. Labels are the named surfaces, and the element sets that hold shells. */
export function assemble(instances: Instance[], source: Source): Mesh {
  const total = (size: (mesh: Mesh) => number): number =>
    instances.reduce((sum, { scope }) => sum + size(scope.mesh), 0);
  const nodeCount = source.checkCount(
    total((mesh) => mesh.positions.length / 3),
    'nodes',
    0,
  );
  source.checkCount(
    total((mesh) => mesh.tetrahedra.length / 4 + mesh.triangleLabels.length),
    'elements',
    0,
  );
  const positions = new Float64Array(3 * nodeCount);
  const tetrahedra = new GrowingList(Uint32Array);
  const triangles = new GrowingList(Uint32Array);
  const otherCells = new GrowingList(Float64Array);
  const firstNodes = new Map<Instance, number>();
  let firstNode = 0;
  for (const instance of instances) {
    const { mesh, builder } = instance.scope;
    const place = (points: Float64Array, at: number): Vector =>
      builder.checkPoint(placed(pointAt(points, at), instance.placement));
    for (let node = 0; 3 * node < mesh.positions.length; node++)
      positions.set(place(mesh.positions, node), 3 * (firstNode + node));
    for (const vertex of mesh.tetrahedra) tetrahedra.push(firstNode + vertex);
    for (const vertex of mesh.triangles) triangles.push(firstNode + vertex);
    for (let cell = 0; mesh.otherCells && 3 * cell < mesh.otherCells.length; cell++)
      for (const value of place(mesh.otherCells, cell)) otherCells.push(value);
    firstNodes.set(instance, firstNode);
    firstNode += mesh.positions.length / 3;
  }

  const labels = new GrowingList(Int32Array);
  while (3 * labels.length < triangles.length) labels.push(0);
  const names = new NamedLabels();
  const sets = new SetReader(instances, source);
  const label = (owner: Instance, set: ElementSet, face: number): void =>
    sets.forEachElement(owner, set, (instance, id) => {
      const corners = instance.scope.trianglesOf(id, face);
      for (const vertex of corners) triangles.push(firstNodes.get(instance)! + vertex);
      for (let at = 0; at < corners.length; at += 3) labels.push(names.labelOf(set.name));
    });
  const hasShells = labels.length > 0;
  for (const owner of instances)
    for (const faces of owner.scope.surfaces.values()) faces.forEach((set, face) => label(owner, set, face));
  // A set that is only named on an *ELEMENT line is often a mesher's own, so it counts only if nothing else does.
  for (const isListed of [true, false])
    for (const owner of hasShells && (isListed || !(1 in names.labelNames)) ? instances : [])
      for (const set of owner.scope.sets.values()) if (set.isListed === isListed) label(owner, set, 0);
  const splitCells = total((mesh) => mesh.splitCells ?? 0);
  return {
    positions,
    tetrahedra: tetrahedra.toArray(),
    triangles: triangles.toArray(),
    triangleLabels: labels.toArray(),
    labelNames: names.labelNames,
    ...(splitCells > 0 && { splitCells }),
    ...(otherCells.length > 0 && { otherCells: otherCells.toArray() }),
  };
}

/** Shifted, then turned. */
function placed(point: Vector, placement: number[]): Vector {
  const shifted = placement.length < 3 ? point : add(point, pointAt(placement, 0));
  if (placement.length < 10) return shifted;
  const centre = pointAt(placement, 1);
  const axis = normalize(subtract(pointAt(placement, 2), centre));
  return add(centre, rotate(subtract(shifted, centre), axis, placement[9] * DEGREE));
}
