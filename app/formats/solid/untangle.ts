import { concatenate } from '../../arrays';
import { CORNERS, NEIGHBOURS } from '../../spline/hexahedron';
import {
  add,
  boundingBox,
  cross,
  distanceBetween,
  dot,
  length,
  pointAt,
  scale,
  subtract,
  type Vector,
} from '../../vector';
import type { HexMesh } from './hexMesh';

// The spline's proof does not cover straight-sided hexahedra, and where it bends sharply a few have an inverted corner.
// Each such corner is pushed along the gradient of its det J, by the least step, until none is left.

/** A corner's det J over the product of its edges' first lengths: what a push aims at, and what is enough. */
const AIM = 0.1;
const ENOUGH = 0.02;

/** How much less readily a node of the boundary moves than one inside. */
const BOUNDARY_MOBILITY = 0.02;

/** The farthest that a node of the boundary may move, over the box diagonal. */
const MOST_BOUNDARY_SHIFT = 0.003;

/** Past these the solid itself is folded, or far too curved for the density. */
const MOST_INVERTED_SHARE = 0.5;
const MOST_VISITS = 100_000;

/** The corner's node, and then those at the ends of its three edges in right-handed order. */
const CORNER_NODES = CORNERS.map(([i, j, k], corner) => {
  const [u, v, w] = NEIGHBOURS[corner];
  return (i + j + k) % 2 ? [corner, v, u, w] : [corner, u, v, w];
});

const cornersOf = (hexahedron: Uint32Array): number[][] => CORNER_NODES.map((at) => at.map((n) => hexahedron[n]));

function edgesAt(positions: Float64Array, [origin, ...ends]: number[]): Vector[] {
  const from = pointAt(positions, origin);
  return ends.map((end) => subtract(pointAt(positions, end), from));
}

/** Hexahedra with det J <= 0 at a corner. */
export function findInverted({ positions, patches }: HexMesh): Uint32Array[] {
  const inverted: Uint32Array[] = [];
  for (const hexahedra of patches)
    for (let at = 0; at < hexahedra.length; at += 8) {
      const hexahedron = hexahedra.subarray(at, at + 8);
      const corners = cornersOf(hexahedron).map((nodes) => edgesAt(positions, nodes));
      if (!corners.every(([u, v, w]) => dot(u, cross(v, w)) > 0)) inverted.push(hexahedron);
    }
  return inverted;
}

/** Returns the places in `nodes` at which a node occurs. */
function placesOfNodes(nodes: Uint32Array, nodeCount: number): (node: number) => number[] {
  const [last, previous] = [new Int32Array(nodeCount).fill(-1), new Int32Array(nodes.length)];
  nodes.forEach((node, at) => ([previous[at], last[node]] = [last[node], at]));
  return (node) => {
    const places: number[] = [];
    for (let at = last[node]; at >= 0; at = previous[at]) places.push(at);
    return places;
  };
}

/**
 * Moves the nodes near inverted corners until no corner is inverted.
 * @returns the new positions and the farthest move of a boundary node, or undefined if no small moves do it
 */
export function untangle(
  mesh: HexMesh,
  inverted: Uint32Array[],
): { positions: Float64Array; shift: number } | undefined {
  const positions = mesh.positions.slice();
  const nodes = concatenate(Uint32Array, mesh.patches);
  if (inverted.length > (MOST_INVERTED_SHARE * nodes.length) / 8) return undefined;
  const placesOf = placesOfNodes(nodes, positions.length / 3);
  const onBoundary = new Set(mesh.boundaries.flatMap(({ quads }) => quads.flatMap((quad) => quad.nodes)));
  const mobility = (node: number): number => (onBoundary.has(node) ? BOUNDARY_MOBILITY : 1);
  const waiting = new Set<number>();
  const wake = (node: number): void => placesOf(node).forEach((place) => waiting.add(place >> 3));
  for (const hexahedron of inverted) hexahedron.forEach(wake);

  let visits = 0;
  for (const element of waiting) {
    if (++visits > MOST_VISITS) return undefined;
    waiting.delete(element);
    for (const corner of cornersOf(nodes.subarray(8 * element, 8 * element + 8))) {
      const [u, v, w] = edgesAt(positions, corner);
      const size = corner
        .slice(1)
        .reduce((product, end) => product * distanceBetween(mesh.positions, corner[0], end), 1);
      const determinant = dot(u, cross(v, w));
      if (determinant > ENOUGH * size) continue;
      const ends = [cross(v, w), cross(w, u), cross(u, v)];
      const gradients = [scale(ends.reduce(add), -1), ...ends];
      const stiffness = gradients.reduce(
        (sum, gradient, at) => sum + mobility(corner[at]) * dot(gradient, gradient),
        0,
      );
      if (!(size > 0 && stiffness > 0)) return undefined;
      corner.forEach((node, at) => {
        const step = scale(gradients[at], (mobility(node) * (AIM * size - determinant)) / stiffness);
        positions.set(add(pointAt(positions, node), step), 3 * node);
        wake(node);
      });
    }
  }
  let shift = 0;
  for (const node of onBoundary)
    shift = Math.max(shift, length(subtract(pointAt(positions, node), pointAt(mesh.positions, node))));
  return shift <= MOST_BOUNDARY_SHIFT * boundingBox(mesh.positions).diagonal ? { positions, shift } : undefined;
}
