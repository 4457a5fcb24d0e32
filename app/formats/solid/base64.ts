import { InputError } from '../../errors';

type Reader = (view: DataView, at: number) => number;

/** The width in bytes of each type of number, and how to read it. All are little-endian. */
const TYPES = new Map<string, [number, Reader]>([
  ['float64', [8, (view, at) => view.getFloat64(at, true)]],
  ['float32', [4, (view, at) => view.getFloat32(at, true)]],
  ['int64', [8, (view, at) => Number(view.getBigInt64(at, true))]],
  ['int32', [4, (view, at) => view.getInt32(at, true)]],
  ['int16', [2, (view, at) => view.getInt16(at, true)]],
  ['uint64', [8, (view, at) => Number(view.getBigUint64(at, true))]],
  ['uint32', [4, (view, at) => view.getUint32(at, true)]],
  ['uint16', [2, (view, at) => view.getUint16(at, true)]],
]);

/** @param type such as "float64" */
export function numbersFromBase64(text: string, type: string, place: string): Float64Array {
  const [width, read] = TYPES.get(type) ?? [];
  if (!width || !read)
    throw new InputError(`${place}: the numbers are of a type that Pillowfit does not know. Write them as text.`);
  const damaged = new InputError(`${place}: the base64 data is damaged or cut short. Export the file again.`);
  let characters: string;
  try {
    characters = atob(text);
  } catch {
    throw damaged;
  }
  if (characters.length % width !== 0) throw damaged;
  const view = new DataView(new ArrayBuffer(characters.length));
  for (let at = 0; at < characters.length; at++) view.setUint8(at, characters.charCodeAt(at));
  const values = new Float64Array(characters.length / width).map((_, at) => read(view, width * at));
  if (!values.every(Number.isFinite)) throw new InputError(`${place}: a value is not a finite number.`);
  return values;
}
