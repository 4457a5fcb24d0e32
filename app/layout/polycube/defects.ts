import type { Spoke } from '../../features/features';
import { boundaryQuads, distancesAlong, type BlockComplex } from './blockComplex';
import type { SampledFeatures } from './embedFeatures';
import { quadOf, type QuadSurface } from './quadSurface';
import { PADDING } from './tuning';

/** A complex, and how ill its blocks will suit the model's angles once its boundary lies on the surface. */
export interface Assessment {
  complex: BlockComplex;
  surface: QuadSurface;
  /** Per half-edge on a path, the least that the surface bends across it. */
  bends: Map<number, number>;
  /** What a flat angle in one block was taken to cost. */
  worst: number;
  /** Per free side, in patches; and their sum. */
  defects: Float64Array;
  total: number;
}

/** Where along an edge its bend is looked at. */
const SHARES = [0.1, 0.5, 0.9];

/** What it costs that blocks or quads share an angle. A block's scaled Jacobian is at most the sine of its part. */
function defectOf(angle: number, count: number, worst: number): number {
  const { scale, power, sharpest } = PADDING;
  const excess = 1 / Math.max(1e-3, Math.sin(Math.min(Math.PI, Math.max(sharpest, angle) / count))) - 1;
  return excess < 0.01 ? 0 : Math.min(worst, scale * excess ** power);
}

/** Per half-edge of the boundary, the blocks that meet along it. */
function blockCounts({ blocks }: BlockComplex, surface: QuadSurface): Uint8Array {
  const counts = new Uint8Array(surface.tails.length);
  for (const block of blocks)
    for (let corner = 0; corner < 8; corner++)
      for (let bit = 1; bit < 8 && surface.outgoing[block[corner]] >= 0; bit *= 2) {
        const edge = surface.edgeBetween(block[corner], block[corner ^ bit]);
        if (edge !== undefined) counts[edge]++;
      }
  return counts;
}

/** The angle from one spoke of a corner round to another, or to itself. */
function sectorBetween(spokes: readonly Spoke[], from: number, to: number): number {
  const passed = (to - from + spokes.length) % spokes.length || spokes.length;
  let sum = 0;
  for (let at = 0; at < passed; at++) sum += spokes[(from + at) % spokes.length].sector;
  return sum;
}

/**
 * Shares each dihedral angle among the blocks at its edge, and each angle between curves among the quads in it.
 * @param worst what a flat angle in one block costs
 */
export function assess(complex: BlockComplex, { curves, corners }: SampledFeatures, worst: number): Assessment {
  const surface = boundaryQuads(complex);
  const counts = blockCounts(complex, surface);
  const defects = new Float64Array(complex.freeSides.length);
  const bends = new Map<number, number>();
  /** Per half-edge that leaves a corner: that corner's spokes, and which of them it is. */
  const leaving = new Map<number, [Spoke[], number]>();
  for (const path of complex.paths) {
    const { line, bends: ofSegment, corners: ends } = curves[path.curve];
    const distances = distancesAlong(path, complex.roomy);
    const edges = path.vertices.slice(1).map((head, at) => surface.edgeBetween(path.vertices[at], head)!);
    edges.forEach((edge, at) => {
      let [least, defect] = [Infinity, 0];
      for (const share of SHARES) {
        const bend = ofSegment[line.locate(distances[at] + share * (distances[at + 1] - distances[at]))[0]];
        least = Math.min(least, bend);
        defect = Math.max(defect, defectOf(Math.PI - bend, counts[edge], worst) / 2);
      }
      bends.set(edge, least).set(surface.twins[edge], least);
      defects[quadOf(edge)] += defect;
      defects[quadOf(surface.twins[edge])] += defect;
    });
    ends.forEach((corner, end) => {
      const { spokes } = corners[corner];
      const spoke = spokes.findIndex((own) => own.curve === path.curve && own.end === end);
      leaving.set(end ? surface.twins[edges.at(-1)!] : edges[0], [spokes, spoke]);
    });
  }
  counts.forEach((count, edge) => {
    if (!bends.has(edge)) {
      if (count !== 2) defects[quadOf(edge)] += (PADDING.irregular + defectOf(Math.PI, count, worst)) / 2;
      return;
    }
    let [next, quads] = [surface.turn(edge), 1];
    for (; !bends.has(next); next = surface.turn(next)) quads++;
    const [from, to] = [leaving.get(edge), leaving.get(next)];
    defects[quadOf(edge)] += defectOf(from && to ? sectorBetween(...from, to[1]) : Math.PI, quads, worst);
  });
  return { complex, surface, bends, worst, defects, total: defects.reduce((sum, defect) => sum + defect, 0) };
}
