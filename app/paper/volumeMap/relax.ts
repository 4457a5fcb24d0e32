import { lbfgs } from '../../linear/lbfgs';
import { hexahedraEnergy, hexahedraStiffness, type Hexahedra, type Material } from '../../optimise/hexahedra';
import { length, perAxis, pointAt } from '../../vector';
import { alongRays } from './cubeSides';
import { FRAME, type FaceTables } from './faceTables';
import type { Lattice } from './map';

/** How the boundary of a lattice may move. */
export interface Sliding {
  faces: FaceTables;
  /** The nodes on the boundary. */
  nodes: Uint32Array;
  /** Per coordinate of the anchors: 1 if it stays. */
  isHeld: Uint8Array;
  /** Four nodes for each quadrilateral of the boundary. */
  quads: Uint32Array;
  /** The weight of their squared gaps to the surface. */
  gapWeight: number;
}

/** The surface counts as stretched at least this much over the cube, so that a node on a crushed spot is not flung off. */
const LEAST_STRETCH = 0.1;

/**
 * Sums the weighted squared distance from the middle of each quadrilateral to the surface at the middle of its anchors.
 * Distortion alone is least when the nodes slide off a bump, and the lattice then cuts it away.
 */
function gapEnergy(
  { faces, quads, gapWeight }: Sliding,
  points: Float64Array,
  anchors: Float64Array,
  byPoints: Float64Array,
  byAnchors: Float64Array,
): number {
  const [middle, gap, frame] = [new Float64Array(3), new Float64Array(3), new Float64Array(FRAME)];
  const meanAt = (values: Float64Array, first: number, x: number): number =>
    (values[3 * quads[first] + x] +
      values[3 * quads[first + 1] + x] +
      values[3 * quads[first + 2] + x] +
      values[3 * quads[first + 3] + x]) /
    4;
  let sum = 0;
  for (let first = 0; first < quads.length; first += 4) {
    for (let x = 0; x < 3; x++) middle[x] = meanAt(anchors, first, x);
    faces.evaluate(middle, 0, frame, 0);
    for (let x = 0; x < 3; x++) gap[x] = meanAt(points, first, x) - frame[x];
    for (let x = 0, slope = 3; x < 3; x++, slope += 3) {
      sum += gap[x] * gap[x];
      const alongSlope = gap[0] * frame[slope] + gap[1] * frame[slope + 1] + gap[2] * frame[slope + 2];
      for (let corner = first; corner < first + 4; corner++) {
        byPoints[3 * quads[corner] + x] += (gapWeight / 2) * gap[x];
        byAnchors[3 * quads[corner] + x] -= (gapWeight / 2) * alongSlope;
      }
    }
  }
  return gapWeight * sum;
}

/**
 * Lowers a lattice's distortion, in place. The unknowns are the inner nodes' positions and the outer nodes' anchors,
 * so the boundary slides and never leaves the surface.
 */
export function relax(
  { grid: { points }, anchors }: Lattice,
  hexahedra: Hexahedra,
  material: Material,
  sliding: Sliding,
  iterations: number,
): void {
  const { faces, nodes, isHeld } = sliding;
  const byAnchors = new Float64Array(points.length);
  const frames = new Float64Array(FRAME * nodes.length);
  const place = (unknowns: Float64Array): void => {
    points.set(unknowns);
    for (let node = 0; node < nodes.length; node++) {
      faces.evaluate(unknowns, 3 * nodes[node], frames, FRAME * node);
      for (let x = 0; x < 3; x++) points[3 * nodes[node] + x] = frames[FRAME * node + x];
    }
  };
  const energy = (unknowns: Float64Array, gradient: Float64Array): number => {
    place(unknowns);
    const value =
      hexahedraEnergy(hexahedra, material, points, gradient) +
      gapEnergy(sliding, points, unknowns, gradient, byAnchors.fill(0));
    for (let node = 0; node < nodes.length; node++) {
      const at = 3 * nodes[node];
      const x = gradient[at];
      const y = gradient[at + 1];
      const z = gradient[at + 2];
      for (let axis = 0, slope = FRAME * node + 3; axis < 3; axis++, slope += 3)
        gradient[at + axis] = byAnchors[at + axis] + x * frames[slope] + y * frames[slope + 1] + z * frames[slope + 2];
    }
    return value;
  };

  const unknowns = points.slice();
  for (const id of nodes) unknowns.set(pointAt(anchors, id), 3 * id);
  place(unknowns);
  const stiffness = hexahedraStiffness(hexahedra, points.length);
  nodes.forEach((id, node) => {
    const stretches = perAxis((axis) => length(pointAt(frames, (FRAME / 3) * node + 1 + axis)));
    const factor = Math.max(...stretches, LEAST_STRETCH) ** 2;
    for (let at = 3 * id; at < 3 * id + 3; at++) stiffness[at] *= isHeld[at] ? Infinity : factor;
  });
  lbfgs(energy, unknowns, stiffness, iterations);
  place(unknowns);
  const projected = alongRays(unknowns);
  for (const id of nodes) anchors.set(pointAt(projected, id), 3 * id);
}
