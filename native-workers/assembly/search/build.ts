// Builds trees of packets. An entry is one vector: xyz of an element's centre, and its number as an integer.
import { add, cross, firstLane, greatest, inner, least, mul, splat, sub, tripleAt, VECTOR } from '../lanes';
import {
  DUAL_E,
  DUAL_F,
  EDGE_E,
  EDGE_F,
  NODE,
  NORMAL,
  NUMBER,
  ORIGIN,
  POINT_PACKET,
  RECIPROCALS,
  setLaneTriple,
  slotAt,
  TRIANGLE_PACKET,
  VERTICES,
} from './packet';

/** A triangle whose height is less than this share of its length counts as its three edges. */
const THINNEST: f32 = 1e-5;
/** Bytes of a point with its normal. */
export const ORIENTED_POINT: usize = 2 * VECTOR;

/** The byte offset of the coordinate in which some entries spread most. A sample of them tells as well as all do. */
function longestAxis(from: usize, to: usize): usize {
  let low = splat(Infinity), high = splat(-Infinity); // prettier-ignore
  for (const step = VECTOR * (1 + ((to - from) >> 10)); from < to; from += step) {
    low = f32x4.pmin(low, tripleAt(from));
    high = f32x4.pmax(high, tripleAt(from));
  }
  const sizes = sub(high, low);
  return 4 * min(2, ctz(i32x4.bitmask(f32x4.eq(sizes, greatest(sizes)))));
}

/** Hoare's selection: no entry before `middle` is beyond any from there on, along an axis. */
function select(from: usize, to: usize, middle: usize, axis: usize): void {
  for (to -= VECTOR; from < to;) {
    const pivot = load<f32>(middle + axis);
    let left = from, right = to; // prettier-ignore
    while (left <= right) {
      while (load<f32>(left + axis) < pivot) left += VECTOR;
      while (load<f32>(right + axis) > pivot) right -= VECTOR;
      if (left > right) break;
      const entry = v128.load(left);
      v128.store(left, v128.load(right));
      v128.store(right, entry);
      left += VECTOR;
      right -= VECTOR;
    }
    if (right < middle) from = left;
    if (left > middle) to = right;
  }
}

/** Orders entries so that each aligned run of a power of two lies together, down to runs of `shortest` entries. */
function sort(from: usize, to: usize, shortest: usize = 4): void {
  while (to - from > shortest * VECTOR) {
    const middle = from + ((1 as usize) << (31 - clz(to - from - 1)));
    select(from, to, middle, longestAxis(from, to));
    sort(from, middle, shortest);
    from = middle;
  }
}

/** Writes a box into the lane that its parent keeps for a node or, counted on from the nodes, a packet. */
function setBox(nodes: usize, child: usize, offset: usize, lows: v128, highs: v128): void {
  const at = nodes + NODE * ((child - 1) >> 2) + 4 * ((child - 1) & 3) + offset;
  store<f32>(at, firstLane(least(lows)));
  store<f32>(at + 3 * VECTOR, firstLane(greatest(highs)));
}

function fitBoxes(nodes: usize, nodeCount: usize, packets: usize, size: usize, count: usize): void {
  for (let child: usize = 4 * nodeCount; child > 0; child--)
    for (let offset: usize = 0; offset < 3 * VECTOR; offset += VECTOR) {
      let lows = splat(Infinity), highs = splat(-Infinity); // prettier-ignore
      if (child < nodeCount) {
        lows = v128.load(nodes + NODE * child + offset);
        highs = v128.load(nodes + NODE * child + offset, 3 * VECTOR);
      } else if ((child - nodeCount) * 4 < count) {
        const at = packets + size * (child - nodeCount) + offset;
        lows = highs = v128.load(at, ORIGIN);
        if (size == TRIANGLE_PACKET) {
          const e = v128.load(at, EDGE_E), f = v128.load(at, EDGE_F); // prettier-ignore
          lows = add(lows, f32x4.pmin(splat(0), f32x4.pmin(e, f)));
          highs = add(highs, f32x4.pmax(splat(0), f32x4.pmax(e, f)));
        }
      }
      setBox(nodes, child, offset, lows, highs);
    }
}

/** The number of the element in a slot. The last packet is filled up with the last element. */
function numberIn(entries: usize, count: usize, slot: usize): usize {
  return load<u32>(entries + VECTOR * min(slot, count - 1), 12);
}

function setEntry(entries: usize, number: usize, centre: v128): void {
  v128.store(entries + VECTOR * number, i32x4.replace_lane(centre, 3, number as i32));
}

/** xyz less xyz, from double precision. */
function difference(a: usize, b: usize): v128 {
  const xy = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(a), v128.load(b)));
  return f32x4.replace_lane(xy, 2, (load<f64>(a, 16) - load<f64>(b, 16)) as f32);
}

export function narrowed(at: usize): v128 {
  return f32x4.replace_lane(f32x4.demote_f64x2_zero(v128.load(at)), 2, load<f64>(at, 16) as f32);
}

/** In double precision, since the edges of a thin triangle all but cancel. */
function areaVector(a: usize, b: usize, c: usize): v128 {
  const x = load<f64>(a), y = load<f64>(a, 8), z = load<f64>(a, 16); // prettier-ignore
  const ex = load<f64>(b) - x, ey = load<f64>(b, 8) - y, ez = load<f64>(b, 16) - z; // prettier-ignore
  const fx = load<f64>(c) - x, fy = load<f64>(c, 8) - y, fz = load<f64>(c, 16) - z; // prettier-ignore
  return f32x4((ey * fz - ez * fy) as f32, (ez * fx - ex * fz) as f32, (ex * fy - ey * fx) as f32, 0);
}

function packTriangle(positions: usize, vertices: usize, at: usize): void {
  const a = positions + 24 * load<u32>(vertices), b = positions + 24 * load<u32>(vertices, 4), c = positions + 24 * load<u32>(vertices, 8); // prettier-ignore
  const e = difference(b, a), f = difference(c, a), g = sub(f, e), across = areaVector(a, b, c); // prettier-ignore
  const area = sqrt(inner(across, across));
  const squares = f32x4(inner(e, e), inner(f, f), inner(g, g), 0);
  const normal = mul(across, splat(area > 0 ? 1 / area : 0));
  const perArea = splat(area > THINNEST * firstLane(greatest(squares)) ? 1 / area : NaN);
  setLaneTriple(at + ORIGIN, narrowed(a));
  setLaneTriple(at + NORMAL, normal);
  setLaneTriple(at + EDGE_E, e);
  setLaneTriple(at + EDGE_F, f);
  setLaneTriple(at + DUAL_E, mul(perArea, cross(f, normal)));
  setLaneTriple(at + DUAL_F, mul(perArea, cross(normal, e)));
  setLaneTriple(at + RECIPROCALS, f32x4.div(splat(1), add(squares, splat(1e-30))));
  setLaneTriple(at + VERTICES, tripleAt(vertices));
}

/**
 * A tree of triangles is built in three steps. The first parts them into runs that lie together.
 * @param run a power of two
 * @param positions xyz in double precision
 */
export function partTriangles(run: usize, positions: usize, triangles: usize, count: usize, entries: usize): void {
  for (let triangle: usize = 0, at = triangles; triangle < count; triangle++, at += 12) {
    const a = narrowed(positions + 24 * load<u32>(at)), b = narrowed(positions + 24 * load<u32>(at, 4)), c = narrowed(positions + 24 * load<u32>(at, 8)); // prettier-ignore
    setEntry(entries, triangle, add(f32x4.pmin(a, f32x4.pmin(b, c)), f32x4.pmax(a, f32x4.pmax(b, c))));
  }
  sort(entries, entries + VECTOR * count, run);
}

/** The second orders one run, and fills its packets. */
export function packTriangles(
  piece: usize,
  run: usize,
  positions: usize,
  triangles: usize,
  count: usize,
  entries: usize,
  packets: usize,
): void {
  const end = min(count, run * (piece + 1));
  sort(entries + VECTOR * run * piece, entries + VECTOR * end);
  for (let slot = run * piece; slot < ((end + 3) & ~3); slot++) {
    const at = slotAt(packets, TRIANGLE_PACKET, slot), triangle = numberIn(entries, count, slot); // prettier-ignore
    store<u32>(at, triangle as u32, NUMBER);
    packTriangle(positions, triangles + 12 * triangle, at);
  }
}

/** The third puts boxes round them. */
export function boundTriangles(count: usize, packets: usize, nodes: usize, nodeCount: usize): void {
  fitBoxes(nodes, nodeCount, packets, TRIANGLE_PACKET, count);
}

/** @param isSorted the entries have an order from an earlier call, which will do for points that have moved a little */
export function indexPoints(
  points: usize,
  isSorted: bool,
  count: usize,
  entries: usize,
  packets: usize,
  nodes: usize,
  nodeCount: usize,
): void {
  if (!isSorted) {
    for (let point: usize = 0; point < count; point++)
      setEntry(entries, point, v128.load(points + ORIENTED_POINT * point));
    sort(entries, entries + VECTOR * count);
  }
  for (let slot: usize = 0; slot < ((count + 3) & ~3); slot++) {
    const at = slotAt(packets, POINT_PACKET, slot), point = numberIn(entries, count, slot); // prettier-ignore
    store<u32>(at, point as u32, NUMBER);
    setLaneTriple(at + ORIGIN, v128.load(points + ORIENTED_POINT * point));
    setLaneTriple(at + NORMAL, v128.load(points + ORIENTED_POINT * point, VECTOR));
  }
  fitBoxes(nodes, nodeCount, packets, POINT_PACKET, count);
}
