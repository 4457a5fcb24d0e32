// @inline
// Short names for arithmetic on four floats at once.

export const VECTOR: usize = 16;

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz));
}

/** a * b - c * d */
export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d));
}

/** The sum of the four lanes, in every lane. */
export function total(a: v128): v128 {
  const pairs = add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return add(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2));
}

export function addTo(address: usize, value: v128): void {
  v128.store(address, add(v128.load(address), value));
}

/** The vectors at four addresses, weighted and summed. */
export function blend(
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
): v128 {
  const near = add(mul(a, v128.load(first)), mul(b, v128.load(second)));
  return add(near, add(mul(c, v128.load(third)), mul(d, v128.load(fourth))));
}

/** The float at an address, in every lane; squared if asked. */
export function tap(address: usize, squared: bool = false): v128 {
  const value = v128.load32_splat(address);
  return squared ? mul(value, value) : value;
}

/** The point whose number stands at an address. */
export function pointAt(id: usize, points: usize): v128 {
  return v128.load(points + VECTOR * load<u32>(id));
}

/** The least of the four lanes, in every lane. */
export function least(a: v128): v128 {
  const pairs = f32x4.pmin(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.pmin(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2));
}

/** The greatest of the four lanes, in every lane. */
export function greatest(a: v128): v128 {
  const pairs = f32x4.pmax(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2));
}

export function firstLane(a: v128): f32 {
  return f32x4.extract_lane(a, 0);
}

/** The inner product of two points or vectors, whose fourth lanes are zero. */
export function inner(a: v128, b: v128): f32 {
  return firstLane(total(mul(a, b)));
}

/** Their cross product. */
export function cross(a: v128, b: v128): v128 {
  const turned = minor(a, v128.shuffle<f32>(b, b, 1, 2, 0, 3), b, v128.shuffle<f32>(a, a, 1, 2, 0, 3));
  return v128.shuffle<f32>(turned, turned, 1, 2, 0, 3);
}

/** xyz at an address, with a zero fourth lane. */
export function tripleAt(address: usize): v128 {
  return f32x4.replace_lane(v128.load(address), 3, 0);
}

/** The whole number below 2^23 that a float at an address holds. Adding 2^23 leaves it in the low bits, with no check. */
export function wholeAt(address: usize): usize {
  return reinterpret<u32>(load<f32>(address) + (8388608 as f32)) & 0x7fffff;
}
