// @inline
// A packet holds four triangles or four points, one to a lane. app/mesh/packetTree.ts mirrors the sizes.
import { VECTOR } from '../lanes';

/** A point, or a triangle's corner a; then the unit normal, and the element's number. */
export const ORIGIN: usize = 0;
export const NORMAL: usize = 3 * VECTOR;
export const NUMBER: usize = 6 * VECTOR;
export const POINT_PACKET: usize = 7 * VECTOR;
/** e = b - a and f = c - a. */
export const EDGE_E: usize = 7 * VECTOR;
export const EDGE_F: usize = 10 * VECTOR;
/** The vectors whose products with p - a are the weights of b and c in p. NaN in a triangle that is too thin for them. */
export const DUAL_E: usize = 13 * VECTOR;
export const DUAL_F: usize = 16 * VECTOR;
/** One over the squared lengths of e, f and f - e. */
export const RECIPROCALS: usize = 19 * VECTOR;
/** The three vertex numbers. */
export const VERTICES: usize = 22 * VECTOR;
export const TRIANGLE_PACKET: usize = 25 * VECTOR;

/** A node holds the boxes of its four children: low x, y and z, then high. Those of node n are 4n + 1 to 4n + 4. */
export const NODE: usize = 6 * VECTOR;

/** @param at the address of the x, in some lane of a packet or a node */
export function laneTriple(at: usize): v128 {
  return f32x4(load<f32>(at), load<f32>(at, VECTOR), load<f32>(at, 2 * VECTOR), 0);
}

export function setLaneTriple(at: usize, triple: v128): void {
  v128.store32_lane(at, triple, 0);
  v128.store32_lane(at + VECTOR, triple, 1);
  v128.store32_lane(at + 2 * VECTOR, triple, 2);
}

/** The address of a lane's first number. A slot is 4 x packet + lane. */
export function slotAt(packets: usize, size: usize, slot: usize): usize {
  return packets + size * (slot >> 2) + 4 * (slot & 3);
}
