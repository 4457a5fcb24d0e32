/** The part of a shared WebAssembly.Memory that an arena needs. */
export interface GrowingMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

const PAGE = 65536;
/** WebAssembly addresses 4 GB, and the optimiser takes about 900 bytes a control point. */
export const MOST_PAGES = 65536;
export const MOST_POINTS = 4_000_000;
const ALIGNMENT = 64;
const TYPES = { Float32Array, Float64Array, Int32Array, Uint32Array, Uint8Array };

export type ArenaArray = Float32Array | Float64Array | Int32Array | Uint32Array | Uint8Array;
interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/** Hands out typed arrays in a memory that kernels and other threads can reach. */
export class Arena {
  /** The first page is left to the kernels' module and to the threads' signals. */
  private top = PAGE;

  /** @param clear zeroes an array. `fill` is slow on shared memory, where it stores one entry at a time. */
  constructor(
    private readonly memory: GrowingMemory,
    private readonly clear: (array: ArenaArray) => void = (array) => array.fill(0),
  ) {}

  /** Frees, when `work` ends, all that it allocated. */
  scoped<T>(work: () => T): T {
    const { top } = this;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  /** A zeroed array. */
  allocate<T extends ArenaArray>(type: ArrayType<T>, length: number): T {
    const start = this.top;
    this.top += ALIGNMENT * Math.ceil((length * type.BYTES_PER_ELEMENT) / ALIGNMENT);
    const [held, needed] = [this.memory.buffer.byteLength / PAGE, Math.ceil(this.top / PAGE)];
    if (needed > held) this.memory.grow(Math.max(needed, Math.min(MOST_PAGES, Math.ceil(1.5 * needed))) - held);
    const array = new type(this.memory.buffer, start, length);
    this.clear(array);
    return array;
  }

  floats(length: number): Float32Array {
    return this.allocate<Float32Array>(Float32Array, length);
  }

  /** Moves every typed array of some plain data into the arena. */
  copy<T>(data: T): T {
    if (ArrayBuffer.isView(data)) {
      const array = data as unknown as ArenaArray;
      const copy = this.allocate(array.constructor as ArrayType<ArenaArray>, array.length);
      copy.set(array);
      return copy as T;
    }
    if (Array.isArray(data)) return data.map((item: unknown) => this.copy(item)) as T;
    if (typeof data !== 'object' || data === null) return data;
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, this.copy(value)])) as T;
  }
}

/** Plain data as text, with each typed array replaced by its place in the arena. */
export const describe = (data: unknown): string =>
  JSON.stringify(data, (_, value: unknown) =>
    ArrayBuffer.isView(value)
      ? { arrayType: value.constructor.name, start: value.byteOffset, length: (value as ArenaArray).length }
      : value,
  );

/** The data that `describe` was given, as another thread sees it. */
export const revive = (text: string, buffer: ArrayBufferLike): unknown =>
  JSON.parse(text, (_, value: { arrayType?: keyof typeof TYPES; start: number; length: number } | null) =>
    value?.arrayType ? new (TYPES[value.arrayType] as ArrayType<ArenaArray>)(buffer, value.start, value.length) : value,
  );
