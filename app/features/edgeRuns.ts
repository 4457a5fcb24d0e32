import type { HalfEdgeSurface } from '../mesh/halfEdgeSurface';
import { angleBetween, cross, dot, pointAt, subtract, type Vector } from '../vector';

/** Half-edges that follow one another. A closed one ends where it began. */
export type EdgeRun = number[];

export const edgeVector = (mesh: HalfEdgeSurface, edge: number): Vector =>
  subtract(pointAt(mesh.positions, mesh.head(edge)), pointAt(mesh.positions, mesh.tails[edge]));

export const runLength = (mesh: HalfEdgeSurface, run: EdgeRun): number =>
  run.reduce((sum, edge) => sum + mesh.edgeLength(edge), 0);

export const isClosed = (mesh: HalfEdgeSurface, run: EdgeRun): boolean => mesh.tails[run[0]] === mesh.head(run.at(-1)!);

/** The angle by which a run changes direction from one half-edge to the next. */
export const turnBetween = (mesh: HalfEdgeSurface, edge: number, next: number): number =>
  angleBetween(edgeVector(mesh, edge), edgeVector(mesh, next));

/** Per vertex, how many marked edges meet there. @param marks per half-edge, alike for twins */
export function valencesOf(mesh: HalfEdgeSurface, marks: Uint8Array): Uint16Array {
  const valences = new Uint16Array(mesh.vertexCount);
  marks.forEach((mark, edge) => mark && valences[mesh.tails[edge]]++);
  return valences;
}

/** Marked edges as runs that end where others than two of them meet, and at `stops`. What is left is closed runs. */
export function edgeRuns(mesh: HalfEdgeSurface, marks: Uint8Array, stops?: ReadonlySet<number>): EdgeRun[] {
  const valences = valencesOf(mesh, marks);
  const isEnd = (vertex: number): boolean => valences[vertex] !== 2 || !!stops?.has(vertex);
  const unused = marks.slice();
  const runs: EdgeRun[] = [];
  for (const mayBeClosed of [false, true])
    for (let first = 0; first < marks.length; first++) {
      if (!unused[first] || !(mayBeClosed || isEnd(mesh.tails[first]))) continue;
      const run: EdgeRun = [];
      for (let edge: number | undefined = first; edge !== undefined;) {
        run.push(edge);
        unused[edge] = unused[mesh.twins[edge]] = 0;
        const head = mesh.head(edge);
        edge = isEnd(head) ? undefined : mesh.edgesFrom(head).find((next) => unused[next]);
      }
      runs.push(run);
    }
  return runs;
}

/** A turn of more than this many radians is a kink. */
const KINK = 0.4;
/** A run is jagged if at least this share of its vertices, and this many, are kinks against the one before. */
const JAGGED = { share: 0.2, count: 3 };

/** Whether a run zigzags, as one does that follows the triangles of a scan rather than a drawn curve. */
export function isJagged(mesh: HalfEdgeSurface, run: EdgeRun): boolean {
  let [reversals, last]: [number, Vector | undefined] = [0, undefined];
  for (let at = 1; at < run.length; at++) {
    if (turnBetween(mesh, run[at - 1], run[at]) < KINK) continue;
    const pivot = cross(edgeVector(mesh, run[at - 1]), edgeVector(mesh, run[at]));
    if (last && dot(last, pivot) < 0) reversals++;
    last = pivot;
  }
  return reversals >= Math.max(JAGGED.count, JAGGED.share * run.length);
}
