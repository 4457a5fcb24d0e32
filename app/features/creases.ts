import { triangleOf, type HalfEdgeSurface } from '../mesh/halfEdgeSurface';
import { edgeRuns, isClosed, isJagged, runLength, turnBetween, valencesOf, type EdgeRun } from './edgeRuns';

/** An edge is sharp where the surface turns by more than this many degrees, unless the user says otherwise. */
export const DEFAULT_CREASE_ANGLE = 40;

/** A crease runs on as it fades, down to this share of the angle, while it turns by less than this many radians. */
const FADING = { share: 0.6, turn: 0.5 };
/** A crease that ends in a smooth face is noise if it is shorter than this, in a model of unit size. */
const LEAST_LENGTH = 0.04;
/** Two creases that meet at less than this many radians make a cusp. */
const CUSP = 0.45;
/** A surface is rough if its creases have more loose ends, cusps and noisy runs than this, per unit of length. */
const MOST_FLAWS = 2.5;
/** On a rough surface only the rims of cuts and bores count: closed runs that never turn by more than this. */
const RIM_TURN = 0.7;

function followFadingEnds(mesh: HalfEdgeSurface, marks: Uint8Array, bends: Float64Array, least: number): void {
  const valences = valencesOf(mesh, marks);
  for (let first = 0; first < marks.length; first++)
    for (let edge = first; marks[edge] && valences[mesh.head(edge)] === 1;) {
      const next = mesh
        .edgesFrom(mesh.head(edge))
        .find((own) => Math.sign(bends[edge]) * bends[own] > least && turnBetween(mesh, edge, own) < FADING.turn);
      if (next === undefined) break;
      marks[next] = marks[mesh.twins[next]] = 1;
      valences[mesh.tails[next]]++;
      valences[mesh.head((edge = next))]++;
    }
}

function unmark(mesh: HalfEdgeSurface, marks: Uint8Array, runs: readonly EdgeRun[]): void {
  for (const edge of runs.flat()) marks[edge] = marks[mesh.twins[edge]] = 0;
}

/** Unmarks the runs that zigzag, and those with a loose end that are shorter than `least`. Returns their number. */
function removeNoise(mesh: HalfEdgeSurface, marks: Uint8Array, least: number): number {
  const valences = valencesOf(mesh, marks);
  const noise = edgeRuns(mesh, marks).filter((run) => {
    const isLoose = valences[mesh.tails[run[0]]] === 1 || valences[mesh.head(run.at(-1)!)] === 1;
    return isJagged(mesh, run) || (isLoose && (run.length < 3 || runLength(mesh, run) < least));
  });
  unmark(mesh, marks, noise);
  return noise.length && noise.length + removeNoise(mesh, marks, least);
}

/** Loose ends and cusps. */
function countFlaws(mesh: HalfEdgeSurface, marks: Uint8Array): number {
  let flaws = 0;
  marks.forEach((isMarked, edge) => {
    if (!isMarked) return;
    let next = mesh.turn(edge);
    while (!marks[next]) next = mesh.turn(next);
    if (turnBetween(mesh, edge, next) < CUSP) flaws++;
  });
  return flaws;
}

function keepRims(mesh: HalfEdgeSurface, marks: Uint8Array): void {
  removeNoise(mesh, marks, Infinity);
  const isRim = (run: EdgeRun): boolean =>
    isClosed(mesh, run) && run.every((edge, at) => turnBetween(mesh, run.at(at - 1)!, edge) < RIM_TURN);
  unmark(
    mesh,
    marks,
    edgeRuns(mesh, marks).filter((run) => !isRim(run)),
  );
}

/**
 * Marks the half-edges of a surface's creases, convex and concave. The roughness of a scan or of a coarse mesh has none.
 * @param degrees by which the surface must turn
 * @param cadFaces per triangle, where it is known: only their borders can be sharp
 */
export function creaseEdges(mesh: HalfEdgeSurface, degrees: number, cadFaces?: ArrayLike<number>): Uint8Array {
  const angle = (degrees * Math.PI) / 180;
  const bends = new Float64Array(mesh.twins.length);
  mesh.twins.forEach((twin, edge) => {
    const isInsideFace = cadFaces && cadFaces[triangleOf(edge)] === cadFaces[triangleOf(twin)];
    if (edge < twin && !isInsideFace) bends[edge] = bends[twin] = mesh.bend(edge);
  });
  const marks = new Uint8Array(bends.length).map((_, edge) => Number(Math.abs(bends[edge]) > angle));
  followFadingEnds(mesh, marks, bends, FADING.share * angle);
  if (cadFaces) return marks;
  const flaws = removeNoise(mesh, marks, LEAST_LENGTH) + countFlaws(mesh, marks);
  if (flaws > MOST_FLAWS * runLength(mesh, edgeRuns(mesh, marks).flat())) keepRims(mesh, marks);
  return marks;
}
