// The minimiser's passes over whole vectors, one point per register. `size` is in bytes.
import { add, mul, splat, total, VECTOR } from '../lanes';

export function gather(starts: usize, sources: usize, parts: usize, result: usize, size: usize): void {
  let source = sources + 4 * load<u32>(starts);
  for (let at: usize = 0; at < size; at += VECTOR, starts += 4) {
    let sum = splat(0);
    for (const end = sources + 4 * load<u32>(starts, 4); source < end; source += 4)
      sum = add(sum, v128.load(parts + VECTOR * load<u32>(source)));
    v128.store(result + at, sum);
  }
}

export function precondition(factors: usize, vector: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += VECTOR) {
    const value = v128.load(vector + at);
    const crossed = mul(v128.load(factors + 2 * at, 16), v128.shuffle<f32>(value, value, 0, 1, 0, 3));
    const mixed = add(v128.shuffle<f32>(crossed, crossed, 3, 0, 1, 3), v128.shuffle<f32>(crossed, crossed, 3, 3, 2, 3));
    v128.store(vector + at, add(mul(v128.load(factors + 2 * at), value), mixed));
  }
}

export function advance(factors: usize, step: usize, from: usize, to: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += VECTOR) {
    const value = v128.load(step + at);
    const crossed = mul(v128.load(factors + 2 * at, 16), v128.shuffle<f32>(value, value, 1, 2, 2, 3));
    const mixed = add(v128.shuffle<f32>(crossed, crossed, 0, 1, 3, 3), v128.shuffle<f32>(crossed, crossed, 2, 3, 3, 3));
    v128.store(to + at, add(v128.load(from + at), add(mul(v128.load(factors + 2 * at), value), mixed)));
  }
}

function productAt(a: usize, b: usize): v128 {
  return mul(v128.load(a), v128.load(b));
}

export function dot(a: usize, b: usize, size: usize): f32 {
  let even = splat(0), odd = even; // prettier-ignore
  const end = a + size;
  for (; a + 4 * VECTOR <= end; a += 4 * VECTOR, b += 4 * VECTOR) {
    even = add(even, add(inline.always(productAt(a, b)), inline.always(productAt(a + 16, b + 16))));
    odd = add(odd, add(inline.always(productAt(a + 32, b + 32)), inline.always(productAt(a + 48, b + 48))));
  }
  for (; a < end; a += VECTOR, b += VECTOR) even = add(even, inline.always(productAt(a, b)));
  return f32x4.extract_lane(total(add(even, odd)), 0);
}

export function addScaled(sum: usize, factor: f32, vector: usize, size: usize): void {
  combine(sum, sum, factor, vector, size);
}

export function clear(start: usize, size: usize): void {
  memory.fill(start, 0, size);
}

export function combine(result: usize, a: usize, factor: f32, b: usize, size: usize): void {
  const factors = splat(factor), end = a + size; // prettier-ignore
  for (; a + 4 * VECTOR <= end; result += 4 * VECTOR, a += 4 * VECTOR, b += 4 * VECTOR) {
    v128.store(result, add(v128.load(a), mul(factors, v128.load(b))));
    v128.store(result, add(v128.load(a, 16), mul(factors, v128.load(b, 16))), 16);
    v128.store(result, add(v128.load(a, 32), mul(factors, v128.load(b, 32))), 32);
    v128.store(result, add(v128.load(a, 48), mul(factors, v128.load(b, 48))), 48);
  }
  for (; a < end; result += VECTOR, a += VECTOR, b += VECTOR)
    v128.store(result, add(v128.load(a), mul(factors, v128.load(b))));
}

export function divide(result: usize, factor: f32, a: usize, b: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += VECTOR)
    v128.store(result + at, f32x4.div(mul(splat(factor), v128.load(a + at)), v128.load(b + at)));
}
