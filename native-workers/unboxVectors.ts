const isVector = (value: unknown[]): value is number[] =>
  value.length === 3 && value.every((entry) => typeof entry === 'number');

/**
 * An array that was copied from another thread holds boxed numbers. Once one has passed through `dot` or `add`, V8's
 * optimised code boxes every vector that they are given, and vector code runs several times slower. So each is made
 * anew, in place.
 * @param value plain data without cycles
 */
export function unboxVectors(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    if (isVector(value)) return [value[0], value[1], value[2]];
    if (typeof value[0] !== 'number') value.forEach((entry, at) => (value[at] = unboxVectors(entry)));
  } else if (Object.getPrototypeOf(value) === Object.prototype)
    for (const [key, entry] of Object.entries(value)) Reflect.set(value, key, unboxVectors(entry));
  return value;
}
