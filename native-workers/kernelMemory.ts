import { MOST_PAGES } from '../app/arena';

export const createKernelMemory = (): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: 64, maximum: MOST_PAGES, shared: true });

export const endOf = (array: ArrayBufferView): number => array.byteOffset + array.byteLength;

/** A module's functions, which take addresses and other numbers. */
export type Exports<Name extends string> = Record<Name, (...values: number[]) => number>;

/** Gives instances of a module on any memory. It is compiled when the first is needed. */
export function instantiator<Name extends string>(
  bytes: Uint8Array<ArrayBuffer>,
): (memory: WebAssembly.Memory) => Exports<Name> {
  let compiled: WebAssembly.Module | undefined;
  return (memory) =>
    new WebAssembly.Instance((compiled ??= new WebAssembly.Module(bytes)), { env: { memory } })
      .exports as Exports<Name>;
}
