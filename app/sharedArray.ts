type Numbers = Float64Array | Uint32Array;

/** A copy on a SharedArrayBuffer, which tasks then receive without copying it again. */
export function toShared<T extends Numbers>(array: T): T {
  const Kind = array.constructor as new (buffer: SharedArrayBuffer) => T;
  const copy = new Kind(new SharedArrayBuffer(array.byteLength));
  copy.set(array);
  return copy;
}
