import { SAMPLE_MATRIX, SAMPLE_ROW, Sum, type CellSampler } from '../app/measure/sampler';
import { MAX_COEFFICIENTS, MAX_NET_POINTS, type BernsteinKernel } from '../app/validity/kernel';
import { SpanTable } from '../app/validity/spanTable';
import bytes from './assembly/bernstein/index.ts?wasm';

type Address = 'NET' | 'SPANS' | 'COEFFICIENTS' | 'SAMPLE_TABLES' | 'SAMPLE_WEIGHTS' | 'SAMPLE_SUMS' | 'MEMORY_END';
type Exports = Record<Address, { value: number }> &
  Pick<Kernel, 'legBound' | 'bezierLegBound' | 'expand' | 'sample'> & { screen: (plain: number) => number };
type Kernel = BernsteinKernel & CellSampler;

const PAGE_BYTES = 65536;
const MAX_PAGES = 16;

function instantiate(): Kernel {
  // The build declares every module's memory as shared, but this one belongs to a single thread.
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  const exports = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports as Exports;
  memory.grow(Math.floor(exports.MEMORY_END.value / PAGE_BYTES));
  const view = (address: Address, length: number): Float64Array =>
    new Float64Array(memory.buffer, exports[address].value, length);
  return {
    net: view('NET', 3 * MAX_NET_POINTS),
    spans: view('SPANS', 3 * SpanTable.length),
    coefficients: view('COEFFICIENTS', MAX_COEFFICIENTS),
    tables: view('SAMPLE_TABLES', 6 * SAMPLE_MATRIX),
    weights: view('SAMPLE_WEIGHTS', 2 * SAMPLE_ROW),
    sums: view('SAMPLE_SUMS', Sum.length),
    legBound: exports.legBound,
    bezierLegBound: exports.bezierLegBound,
    expand: exports.expand,
    sample: exports.sample,
    screen: (plain) => exports.screen(plain) === 1,
  };
}

let kernel: Kernel | undefined;

/** This thread's WebAssembly SIMD kernel, which both proves and samples cells. */
export const bernsteinKernel = (): Kernel => (kernel ??= instantiate());
