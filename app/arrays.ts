type Numbers = Float64Array | Uint32Array;

/** A copy on a SharedArrayBuffer, which tasks then receive without copying it again. */
export function toShared<T extends Numbers>(array: T): T {
  const Kind = array.constructor as new (buffer: SharedArrayBuffer) => T;
  const copy = new Kind(new SharedArrayBuffer(array.byteLength));
  copy.set(array);
  return copy;
}

/** The parts one after another, in an array of their kind. */
export function concatenate<T extends Numbers | Float32Array | Int32Array | Uint8Array>(
  Kind: new (length: number) => T,
  parts: readonly ArrayLike<number>[],
): T {
  const joined = new Kind(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

export function addTriple(array: Float64Array, at: number, x: number, y: number, z: number): void {
  array[at] += x;
  array[at + 1] += y;
  array[at + 2] += z;
}
