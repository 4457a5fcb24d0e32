import { DisjointSets } from '../mesh/disjointSets';
import { HalfEdgeSurface, triangleOf } from '../mesh/halfEdgeSurface';
import type { Surface } from '../mesh/mesh';
import { angleBetween, normalize, pointAt } from '../vector';
import { creaseEdges } from './creases';
import { edgeRuns, edgeVector, isClosed, isJagged, turnBetween, valencesOf, type EdgeRun } from './edgeRuns';
import type { FeatureCorner, FeatureCurve, FeatureFace, Features, Spoke } from './features';
import { planeThrough } from './plane';
import type { Regions } from './regions';

/** A curve has a corner where it turns by more than this many radians. */
const CORNER_TURN = 0.7;
/** Passes that take the zigzag out of a jagged border. */
const SMOOTHING = 3;

export interface FeatureChoice {
  /** In degrees. */
  creaseAngle: number;
  regions?: Regions;
  /** Per triangle, for a CAD part. */
  cadFaces?: Int32Array;
}

function facesOf(
  mesh: HalfEdgeSurface,
  marks: Uint8Array,
  regions?: Regions,
): Pick<Features, 'faces' | 'faceOfTriangle'> {
  const sets = new DisjointSets(mesh.parents.length);
  mesh.twins.forEach((twin, edge) => marks[edge] || twin < edge || sets.join(triangleOf(edge), triangleOf(twin)));
  const faceOfTriangle = new Int32Array(mesh.parents.length);
  const found: { first: number; vertices: number[] }[] = [];
  for (let triangle = 0, { tails } = mesh; triangle < faceOfTriangle.length; triangle++) {
    const first = sets.find(triangle);
    faceOfTriangle[triangle] = first === triangle ? found.push({ first, vertices: [] }) - 1 : faceOfTriangle[first];
    found[faceOfTriangle[triangle]].vertices.push(
      tails[3 * triangle],
      tails[3 * triangle + 1],
      tails[3 * triangle + 2],
    );
  }
  const faces = found.map(({ first, vertices }): FeatureFace => ({
    region: regions?.ofTriangle[first] ?? 0,
    plane: planeThrough(mesh.positions, vertices),
  }));
  return { faces, faceOfTriangle };
}

function sharpTurns(mesh: HalfEdgeSurface, run: EdgeRun): number[] {
  return run
    .filter((edge, at) => (at > 0 || isClosed(mesh, run)) && turnBetween(mesh, run.at(at - 1)!, edge) > CORNER_TURN)
    .map((edge) => mesh.tails[edge]);
}

function smoothed(points: Float64Array, isLoop: boolean): Float64Array {
  const last = points.length - 3;
  for (let pass = 0; pass < SMOOTHING; pass++)
    points = points.map((value, at, all) =>
      isLoop || (at >= 3 && at < last)
        ? (all[(at + last - 3) % last] + 2 * value + all[at + 3 < all.length ? at + 3 : at + 3 - last]) / 4
        : value,
    );
  return points;
}

/** The spokes round a vertex. @param ends per half-edge that begins a curve or its reverse, that curve and end */
function spokesAt(mesh: HalfEdgeSurface, vertex: number, ends: Map<number, Omit<Spoke, 'sector'>>): Spoke[] {
  const edges = mesh.edgesFrom(vertex);
  const first = edges.findIndex((edge) => ends.has(edge));
  const spokes: Spoke[] = [];
  for (const edge of [...edges.slice(first), ...edges.slice(0, first)]) {
    if (ends.has(edge)) spokes.push({ ...ends.get(edge)!, sector: 0 });
    spokes.at(-1)!.sector += angleBetween(edgeVector(mesh, edge), edgeVector(mesh, mesh.turn(edge)));
  }
  return spokes;
}

/** Cuts a closed surface of unit size into faces, along its creases and the borders of its regions. */
export function findFeatures(surface: Surface, { creaseAngle, regions, cadFaces }: FeatureChoice): Features {
  const mesh = new HalfEdgeSurface(surface);
  const regionAt = (edge: number): number | undefined => regions?.ofTriangle[triangleOf(edge)];
  const marks = creaseEdges(mesh, creaseAngle, cadFaces).map((isCrease, edge) =>
    Number(isCrease || regionAt(edge) !== regionAt(mesh.twins[edge])),
  );
  const { faces, faceOfTriangle } = facesOf(mesh, marks, regions);
  const whole = edgeRuns(mesh, marks);
  const jagged = cadFaces ? [] : whole.filter((run) => isJagged(mesh, run));
  const turns = new Set(whole.flatMap((run) => (jagged.includes(run) ? [] : sharpTurns(mesh, run))));
  const jaggedEdges = new Set(jagged.flat().flatMap((edge) => [edge, mesh.twins[edge]]));
  const valences = valencesOf(mesh, marks);

  const cornerOf = new Map<number, number>();
  const ends = new Map<number, Omit<Spoke, 'sector'>>();
  const curves = edgeRuns(mesh, marks, turns).map((run, curve): FeatureCurve => {
    const vertices = [mesh.tails[run[0]], ...run.map((edge) => mesh.head(edge))];
    const isLoop = valences[vertices[0]] === 2 && !turns.has(vertices[0]);
    const corners = (isLoop ? [] : [run[0], mesh.twins[run.at(-1)!]]).map((edge, end) => {
      ends.set(edge, { curve, end });
      if (!cornerOf.has(mesh.tails[edge])) cornerOf.set(mesh.tails[edge], cornerOf.size);
      return cornerOf.get(mesh.tails[edge])!;
    });
    const points = Float64Array.from(vertices.flatMap((vertex) => pointAt(mesh.positions, vertex)));
    const sides = run.flatMap((edge) => [edge, mesh.twins[edge]]);
    return {
      points: jaggedEdges.has(run[0]) ? smoothed(points, isLoop) : points,
      normals: Float64Array.from(sides.flatMap((edge) => normalize(mesh.areaVector(edge)))),
      bends: Float64Array.from(run, (edge) => mesh.bend(edge)),
      faces: [faceOfTriangle[triangleOf(sides[0])], faceOfTriangle[triangleOf(sides[1])]],
      corners,
    };
  });
  const corners = [...cornerOf.keys()].map((vertex): FeatureCorner => ({
    position: pointAt(mesh.positions, vertex),
    spokes: spokesAt(mesh, vertex, ends),
  }));
  return { curves, corners, faces, faceOfTriangle, regionNames: regions?.names ?? [] };
}
