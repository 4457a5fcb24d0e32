import { InputError } from '../errors';
import { pack, unpack } from '../project/packing';

// A message over HTTP: the length of its JSON as four bytes, the JSON, then the bytes of its typed arrays.

const HEAD_BYTES = 4;

export function toWire(message: unknown): Uint8Array<ArrayBuffer> {
  const { json, block } = pack(message);
  const text = new TextEncoder().encode(JSON.stringify(json));
  const bytes = new Uint8Array(HEAD_BYTES + text.length + block.length);
  new DataView(bytes.buffer).setUint32(0, text.length, true);
  bytes.set(text, HEAD_BYTES);
  bytes.set(block, HEAD_BYTES + text.length);
  return bytes;
}

export function fromWire(bytes: Uint8Array): unknown {
  try {
    const end = HEAD_BYTES + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
    return unpack(JSON.parse(new TextDecoder().decode(bytes.subarray(HEAD_BYTES, end))), bytes.subarray(end));
  } catch {
    throw new InputError('The message is malformed. Reload the page.');
  }
}
