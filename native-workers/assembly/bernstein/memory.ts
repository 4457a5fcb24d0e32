// The byte layout of this module's own memory, and the lane-wise helpers that its kernels share.
// The constants mirror app/validity/{kernel,spanTable}.ts and app/measure/sampler.ts.

export const ROUNDING: f64 = 1.0 / 1099511627776.0;
export const UNDERFLOW: f64 = 1e-150;
export const LARGEST: f64 = 1e60;

export const SPAN_BYTES: usize = 68 * 8;
export const POINT_EXTRACTION: usize = 6 * 8;
export const LEG_EXTRACTION: usize = 42 * 8;
/** A matrix for `turn`: up to 6 rows of 16 numbers. */
export const ROW_BYTES: usize = 16 * 8;
export const MATRIX_BYTES: usize = 6 * ROW_BYTES;
/** Room for the largest polynomial (15^3 numbers) and the lanes that spill past it. */
export const BLOCK_BYTES: usize = 3400 * 8;

export const NET: usize = 1024;
export const SPANS: usize = NET + 648 * 8;
export const SAMPLE_TABLES: usize = SPANS + 3 * SPAN_BYTES;
export const SAMPLE_WEIGHTS: usize = SAMPLE_TABLES + 6 * MATRIX_BYTES;
export const SAMPLE_SUMS: usize = SAMPLE_WEIGHTS + 2 * ROW_BYTES;
export const COEFFICIENTS: usize = SAMPLE_SUMS + 64;
/** Each kernel lays out its own temporaries from here. */
export const SCRATCH: usize = COEFFICIENTS + BLOCK_BYTES;
export const MEMORY_END: usize = SCRATCH + 8 * BLOCK_BYTES;

export function get(base: usize, index: usize): f64 {
  return load<f64>(base + 8 * index);
}

export function set(base: usize, index: usize, value: f64): void {
  store<f64>(base + 8 * index, value);
}

export function splat(base: usize, index: usize): v128 {
  return v128.load64_splat(base + 8 * index);
}

export function addScaled(sum: v128, factor: v128, at: usize): v128 {
  return f64x2.add(sum, f64x2.mul(factor, v128.load(at)));
}

export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(ax, bx), f64x2.mul(ay, by)), f64x2.mul(az, bz));
}

export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, b), f64x2.mul(c, d));
}

export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** The permanent of the magnitudes of a row-major 3 x 3 matrix. */
export function permanent(m: usize): f64 {
  return (
    abs(get(m, 0)) * (abs(get(m, 4) * get(m, 8)) + abs(get(m, 5) * get(m, 7))) +
    abs(get(m, 1)) * (abs(get(m, 5) * get(m, 6)) + abs(get(m, 3) * get(m, 8))) +
    abs(get(m, 2)) * (abs(get(m, 3) * get(m, 7)) + abs(get(m, 4) * get(m, 6)))
  );
}
