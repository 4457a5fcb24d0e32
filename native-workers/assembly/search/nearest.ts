// The search of a tree of packets for the element that is nearest to a point.
import { add, dot3, firstLane, least, mul, splat, sub, VECTOR } from '../lanes';
import {
  DUAL_E,
  DUAL_F,
  EDGE_E,
  EDGE_F,
  laneTriple,
  NODE,
  NORMAL,
  NUMBER,
  ORIGIN,
  POINT_PACKET,
  RECIPROCALS,
  slotAt,
} from './packet';

let nodes: usize = 0, nodeCount: usize = 0, packets: usize = 0, size: usize = 0; // prettier-ignore
/** The point asked about, and the way that an element must face, each coordinate in every lane. */
let px = f32x4(0, 0, 0, 0), py = f32x4(0, 0, 0, 0), pz = f32x4(0, 0, 0, 0); // prettier-ignore
let wayX = f32x4(0, 0, 0, 0), wayY = f32x4(0, 0, 0, 0), wayZ = f32x4(0, 0, 0, 0); // prettier-ignore
let leastFacing: f32 = 0;
let hinted: usize = 0;

/** What the last successful search found: the slot, and the way from its closest point to the one asked about. */
export let foundSlot: usize = 0;
export let foundOffset = f32x4(0, 0, 0, 0);
export let squaredDistance: f32 = 0;

export function useTree(ofPackets: usize, packetSize: usize, ofNodes: usize, count: usize): void {
  packets = ofPackets;
  size = packetSize;
  nodes = ofNodes;
  nodeCount = count;
}

export function foundNumber(): usize {
  return load<u32>(slotAt(packets, size, foundSlot), NUMBER);
}

export function foundNormal(): v128 {
  return laneTriple(slotAt(packets, size, foundSlot) + NORMAL);
}

function productWith(at: usize, x: v128, y: v128, z: v128): v128 {
  return dot3(v128.load(at), v128.load(at, VECTOR), v128.load(at, 2 * VECTOR), x, y, z);
}

function laneOf(vector: v128, lane: i32): f32 {
  return firstLane(i8x16.swizzle(vector, i32x4.splat(0x03020100 + 0x04040404 * lane)));
}

function withinUnit(t: v128): v128 {
  return f32x4.pmin(splat(1), f32x4.pmax(splat(0), t));
}

function tryPacket(packet: usize): void {
  const at = packets + size * packet;
  const dx = sub(px, v128.load(at, ORIGIN)), dy = sub(py, v128.load(at, ORIGIN + 16)), dz = sub(pz, v128.load(at, ORIGIN + 32)); // prettier-ignore
  let isAllowed = f32x4.gt(inline.always(productWith(at + NORMAL, wayX, wayY, wayZ)), splat(leastFacing));
  let x = dx, y = dy, z = dz, squares = dot3(x, y, z, x, y, z); // prettier-ignore
  if (size != POINT_PACKET) {
    const height = inline.always(productWith(at + NORMAL, dx, dy, dz));
    isAllowed = v128.and(isAllowed, f32x4.lt(mul(height, height), splat(squaredDistance)));
    if (!v128.any_true(isAllowed)) return;
    // The closest point is on one of the edges e, f and f - e, unless it is inside.
    for (let edge: usize = 0; edge < 3; edge++) {
      const along = at + (edge == 0 ? EDGE_E : EDGE_F);
      let sx = v128.load(along), sy = v128.load(along, 16), sz = v128.load(along, 32), rx = dx, ry = dy, rz = dz; // prettier-ignore
      if (edge == 2) {
        const ex = v128.load(at, EDGE_E), ey = v128.load(at, EDGE_E + 16), ez = v128.load(at, EDGE_E + 32); // prettier-ignore
        sx = sub(sx, ex);
        sy = sub(sy, ey);
        sz = sub(sz, ez);
        rx = sub(rx, ex);
        ry = sub(ry, ey);
        rz = sub(rz, ez);
      }
      const t = inline.always(
        withinUnit(mul(dot3(rx, ry, rz, sx, sy, sz), v128.load(at + VECTOR * edge, RECIPROCALS))),
      );
      rx = sub(rx, mul(t, sx));
      ry = sub(ry, mul(t, sy));
      rz = sub(rz, mul(t, sz));
      const own = dot3(rx, ry, rz, rx, ry, rz), isNearer = f32x4.lt(own, squares); // prettier-ignore
      x = v128.bitselect(rx, x, isNearer);
      y = v128.bitselect(ry, y, isNearer);
      z = v128.bitselect(rz, z, isNearer);
      squares = f32x4.pmin(squares, own);
    }
    const u = inline.always(productWith(at + DUAL_E, dx, dy, dz)), v = inline.always(productWith(at + DUAL_F, dx, dy, dz)); // prettier-ignore
    const isInside = v128.and(f32x4.ge(f32x4.pmin(u, v), splat(0)), f32x4.le(add(u, v), splat(1)));
    x = v128.bitselect(mul(height, v128.load(at, NORMAL)), x, isInside);
    y = v128.bitselect(mul(height, v128.load(at, NORMAL + 16)), y, isInside);
    z = v128.bitselect(mul(height, v128.load(at, NORMAL + 32)), z, isInside);
    squares = v128.bitselect(mul(height, height), squares, isInside);
  }
  squares = v128.bitselect(squares, splat(Infinity), isAllowed);
  const best = least(squares);
  if (!(firstLane(best) < squaredDistance)) return;
  const lane = ctz(i32x4.bitmask(f32x4.eq(squares, best)));
  squaredDistance = firstLane(best);
  foundSlot = 4 * packet + lane;
  foundOffset = f32x4(inline.always(laneOf(x, lane)), inline.always(laneOf(y, lane)), inline.always(laneOf(z, lane)), 0); // prettier-ignore
}

function gapTo(at: usize, place: v128): v128 {
  return f32x4.pmax(splat(0), f32x4.pmax(sub(v128.load(at), place), sub(place, v128.load(at, 3 * VECTOR))));
}

function visit(node: usize): void {
  const at = nodes + NODE * node;
  const x = inline.always(gapTo(at, px)), y = inline.always(gapTo(at + 16, py)), z = inline.always(gapTo(at + 32, pz)); // prettier-ignore
  let squares = dot3(x, y, z, x, y, z);
  for (let nearest = least(squares); firstLane(nearest) < squaredDistance; nearest = least(squares)) {
    const lane = ctz(i32x4.bitmask(f32x4.eq(squares, nearest)));
    squares = v128.bitselect(splat(Infinity), squares, i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(lane)));
    const child: usize = 4 * node + 1 + lane;
    if (child < nodeCount) visit(child);
    else if (child - nodeCount != hinted) tryPacket(child - nodeCount);
  }
}

/**
 * Searches among the elements within `reach` whose normal's product with `way` exceeds `facing`.
 * @param hint a slot that is probably near; it only saves time
 * @returns whether there is one. If not, the last finding stands.
 */
export function findFacing(point: v128, way: v128, facing: f32, reach: f32, hint: usize): bool {
  px = v128.shuffle<f32>(point, point, 0, 0, 0, 0);
  py = v128.shuffle<f32>(point, point, 1, 1, 1, 1);
  pz = v128.shuffle<f32>(point, point, 2, 2, 2, 2);
  wayX = v128.shuffle<f32>(way, way, 0, 0, 0, 0);
  wayY = v128.shuffle<f32>(way, way, 1, 1, 1, 1);
  wayZ = v128.shuffle<f32>(way, way, 2, 2, 2, 2);
  leastFacing = facing;
  const before = squaredDistance;
  squaredDistance = reach * reach;
  tryPacket((hinted = hint >> 2));
  visit(0);
  if (squaredDistance < reach * reach) return true;
  squaredDistance = before;
  return false;
}

export function find(point: v128, hint: usize): void {
  findFacing(point, splat(0), -1, Infinity, hint);
}
