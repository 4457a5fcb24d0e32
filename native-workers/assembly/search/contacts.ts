// Flags the triangles of a surface of unit size that may touch another. It errs only by flagging too many.
import { add, dot3, splat, sub, tap, VECTOR } from '../lanes';
import { DUAL_E, DUAL_F, EDGE_E, EDGE_F, NODE, NORMAL, NUMBER, ORIGIN, TRIANGLE_PACKET, VERTICES } from './packet';

/** More than single precision can lose of a length. */
const ROUNDING: f32 = 2e-6;

let nodes: usize = 0, nodeCount: usize = 0, packets: usize = 0, flags: usize = 0; // prettier-ignore

/** @param triple the address of an x in one lane */
function productWith(triple: usize, x: v128, y: v128, z: v128): v128 {
  return dot3(tap(triple), tap(triple + 16), tap(triple + 32), x, y, z);
}

function sumOfSizes(triple: usize): f32 {
  return abs(load<f32>(triple)) + abs(load<f32>(triple, 16)) + abs(load<f32>(triple, 32));
}

/**
 * A bit for each triangle of a packet that lies clear of one triangle, but for a shared vertex or edge. Eight planes are
 * tried: the triangle's own, from either side, and those where one of its three barycentric weights is 0 or 1.
 * @param own the address of that triangle's lane
 */
function clearLanes(own: usize, packet: usize): i32 {
  const slack = ROUNDING * (inline.always(sumOfSizes(own + DUAL_E)) + inline.always(sumOfSizes(own + DUAL_F)));
  const margin = splat(slack < 0.25 ? slack : NaN);
  let below = i32x4.splat(-1), above = below, beforeU = below, beyondU = below, beforeV = below, beyondV = below, beforeW = below, beyondW = below; // prettier-ignore
  let shared = i32x4.splat(0);
  for (let corner: usize = 0; corner < 3; corner++) {
    let x = sub(v128.load(packet, ORIGIN), tap(own + ORIGIN)), y = sub(v128.load(packet, ORIGIN + 16), tap(own + ORIGIN + 16)), z = sub(v128.load(packet, ORIGIN + 32), tap(own + ORIGIN + 32)); // prettier-ignore
    if (corner > 0) {
      const edge = packet + (corner == 1 ? EDGE_E : EDGE_F);
      x = add(x, v128.load(edge));
      y = add(y, v128.load(edge, 16));
      z = add(z, v128.load(edge, 32));
    }
    const vertex = v128.load(packet + VECTOR * corner, VERTICES);
    const isShared = v128.or(
      i32x4.eq(vertex, tap(own + VERTICES)),
      v128.or(i32x4.eq(vertex, tap(own + VERTICES + 16)), i32x4.eq(vertex, tap(own + VERTICES + 32))),
    );
    shared = i32x4.sub(shared, isShared);
    // A shared vertex has weights of 0 and 1, and may lie on a plane that parts the rest.
    const low = v128.bitselect(add(splat(0.5), margin), f32x4.neg(margin), isShared), high = sub(splat(1), low); // prettier-ignore
    const u = inline.always(productWith(own + DUAL_E, x, y, z)), v = inline.always(productWith(own + DUAL_F, x, y, z)); // prettier-ignore
    const w = sub(splat(1), add(u, v)), height = inline.always(productWith(own + NORMAL, x, y, z)); // prettier-ignore
    below = v128.and(below, v128.or(isShared, f32x4.lt(height, splat(-ROUNDING))));
    above = v128.and(above, v128.or(isShared, f32x4.gt(height, splat(ROUNDING))));
    beforeU = v128.and(beforeU, f32x4.lt(u, low));
    beyondU = v128.and(beyondU, f32x4.gt(u, high));
    beforeV = v128.and(beforeV, f32x4.lt(v, low));
    beyondV = v128.and(beyondV, f32x4.gt(v, high));
    beforeW = v128.and(beforeW, f32x4.lt(w, low));
    beyondW = v128.and(beyondW, f32x4.gt(w, high));
  }
  const before = v128.or(v128.or(beforeU, beforeV), v128.or(beforeW, below));
  const beyond = v128.or(v128.or(beyondU, beyondV), v128.or(beyondW, above));
  return i32x4.bitmask(v128.or(v128.or(before, beyond), i32x4.gt_s(shared, i32x4.splat(1))));
}

function comparePackets(first: usize, second: usize): void {
  for (let lane: usize = 0; lane < 4; lane++)
    for (let open = 15 ^ clearLanes(first + 4 * lane, second); open; open &= open - 1) {
      const other = second + 4 * ctz(open);
      if ((clearLanes(other, first) >> (lane as i32)) & 1) continue;
      store<u8>(flags + load<u32>(first + 4 * lane, NUMBER), 1);
      store<u8>(flags + load<u32>(other, NUMBER), 1);
    }
}

/** Compares a packet with itself, and with the later ones under a node that its box touches. */
function visit(node: usize, leaf: usize, box: usize): void {
  let touches = i32x4.splat(-1);
  for (let at = nodes + NODE * node, own = box; own < box + 3 * VECTOR; at += VECTOR, own += VECTOR) {
    const gap = f32x4.pmax(sub(v128.load(at), tap(own + 3 * VECTOR)), sub(tap(own), v128.load(at, 3 * VECTOR)));
    touches = v128.and(touches, f32x4.lt(gap, splat(ROUNDING)));
  }
  for (let lanes = i32x4.bitmask(touches); lanes; lanes &= lanes - 1) {
    const child: usize = 4 * node + 1 + ctz(lanes);
    if (child < nodeCount) visit(child, leaf, box);
    else if (child >= leaf)
      comparePackets(packets + TRIANGLE_PACKET * (leaf - nodeCount), packets + TRIANGLE_PACKET * (child - nodeCount));
  }
}

/** Compares one run of triangles with all later ones. Runs may set the same flag, so any order gives one result. */
export function flagContacts(
  piece: usize,
  run: usize,
  triangleCount: usize,
  ofPackets: usize,
  ofNodes: usize,
  count: usize,
  result: usize,
): void {
  packets = ofPackets;
  nodes = ofNodes;
  nodeCount = count;
  flags = result;
  const end = count + ((min(triangleCount, run * (piece + 1)) + 3) >> 2);
  for (let leaf = count + ((run * piece) >> 2); leaf < end; leaf++)
    visit(0, leaf, nodes + NODE * ((leaf - 1) >> 2) + 4 * ((leaf - 1) & 3));
}
