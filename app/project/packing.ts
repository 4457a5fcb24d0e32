import { z } from 'zod';
import { concatenate } from '../arrays';
import { InputError } from '../errors';

// Plain data goes into JSON, with each typed array moved to a block of bytes and a reference left in its place.
// The bytes are the machine's own, which is little-endian wherever Pillowfit runs.

const ARRAY_TYPES = { float64: Float64Array, uint32: Uint32Array, int32: Int32Array, uint8: Uint8Array };
type ArrayType = keyof typeof ARRAY_TYPES;
const TYPE_NAMES = Object.keys(ARRAY_TYPES) as ArrayType[];

const referenceSchema = z.object({ $array: z.enum(TYPE_NAMES), offset: z.int().min(0), length: z.int().min(0) });

const MAX_DEPTH = 32;

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const mapMembers = (value: object, change: (member: unknown) => unknown): unknown =>
  Array.isArray(value)
    ? value.map(change)
    : Object.fromEntries(Object.entries(value).map(([key, member]) => [key, change(member)]));

export function pack(data: unknown): { json: unknown; block: Uint8Array } {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const visit = (value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return isRecord(value) ? mapMembers(value, visit) : value;
    const type = TYPE_NAMES.find((name) => value instanceof ARRAY_TYPES[name]);
    if (!type) throw new TypeError(`A project cannot hold a ${value.constructor.name}.`);
    const reference = { $array: type, offset: size, length: value.byteLength / ARRAY_TYPES[type].BYTES_PER_ELEMENT };
    const padding = new Uint8Array((8 - (value.byteLength % 8)) % 8);
    chunks.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), padding);
    size += value.byteLength + padding.length;
    return reference;
  };
  return { json: visit(data), block: concatenate(Uint8Array, chunks) };
}

/** Every array gets a buffer of its own. Together they may not be larger than the block. */
export function unpack(json: unknown, block: Uint8Array): unknown {
  let room = block.length;
  const visit = (value: unknown, depth: number): unknown => {
    if (!isRecord(value)) return value;
    if (depth > MAX_DEPTH) throw new InputError('its manifest is nested too deeply');
    if (typeof value.$number === 'string') return Number(value.$number);
    if (!('$array' in value)) return mapMembers(value, (member) => visit(member, depth + 1));
    const { data: reference } = referenceSchema.safeParse(value);
    if (!reference) throw new InputError('its manifest describes an array wrongly');
    const ArrayOfType = ARRAY_TYPES[reference.$array];
    const size = reference.length * ArrayOfType.BYTES_PER_ELEMENT;
    room -= size;
    if (room < 0 || reference.offset + size > block.length) throw new InputError('an array lies outside its data');
    return new ArrayOfType(new Uint8Array(block.subarray(reference.offset, reference.offset + size)).buffer);
  };
  return visit(json, 0);
}
