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
}

/** The surface counts as stretched at least this much over the cube, so that a node on a crushed spot is not flung off. */
const LEAST_STRETCH = 0.1;

/**
 * Lowers a lattice's distortion, in place. The unknowns are the inner nodes' positions and the outer nodes' anchors,
 * so the boundary slides and never leaves the surface.
 */
export function relax(
  { grid: { points }, anchors }: Lattice,
  hexahedra: Hexahedra,
  material: Material,
  { faces, nodes, isHeld }: Sliding,
  iterations: number,
): void {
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
    const value = hexahedraEnergy(hexahedra, material, points, gradient);
    for (let node = 0; node < nodes.length; node++) {
      const at = 3 * nodes[node];
      const x = gradient[at];
      const y = gradient[at + 1];
      const z = gradient[at + 2];
      for (let axis = 0, slope = FRAME * node + 3; axis < 3; axis++, slope += 3)
        gradient[at + axis] = x * frames[slope] + y * frames[slope + 1] + z * frames[slope + 2];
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
