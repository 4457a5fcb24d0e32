import { MOST_PAGES } from '../app/optimise/arena';
import { Output, type ElasticKernels, type EnergyKernels, type Slab } from '../app/optimise/kernels';
import bytes from './assembly/energy/index.ts?wasm';

type Exported = keyof EnergyKernels | keyof ElasticKernels;
type Exports = Record<Exported, (...values: number[]) => number>;

let compiled: WebAssembly.Module | undefined;

export const createKernelMemory = (): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: 64, maximum: MOST_PAGES, shared: true });

const endOf = (array: ArrayBufferView): number => array.byteOffset + array.byteLength;

const instantiate = (memory: WebAssembly.Memory): Exports =>
  new WebAssembly.Instance((compiled ??= new WebAssembly.Module(bytes)), { env: { memory } }).exports as Exports;

/** All their arrays must lie in `memory`. */
export function elasticKernels(memory: WebAssembly.Memory): ElasticKernels {
  const wasm = instantiate(memory);
  return {
    barrier: (ids, rest, softness, bulk, points, gradient) =>
      wasm.barrier(ids.byteOffset, endOf(ids), rest.byteOffset, softness, bulk, points.byteOffset, gradient.byteOffset),
    edgeDirections: (ids, rest, directions, points, gradient) =>
      wasm.edgeDirections(
        ids.byteOffset,
        endOf(ids),
        rest.byteOffset,
        directions.byteOffset,
        points.byteOffset,
        gradient.byteOffset,
      ),
    clear: (vector) => wasm.clear(vector.byteOffset, vector.byteLength),
    dot: (a, b) => wasm.dot(a.byteOffset, b.byteOffset, a.byteLength),
    combine: (result, a, factor, b) =>
      wasm.combine(result.byteOffset, a.byteOffset, factor, b.byteOffset, a.byteLength),
    divide: (result, factor, a, b) => wasm.divide(result.byteOffset, factor, a.byteOffset, b.byteOffset, a.byteLength),
  };
}

/** Returns the SIMD kernels for a given scratch array. All their arrays must lie in `memory`. */
export function simdKernels(memory: WebAssembly.Memory): (scratch: Float32Array) => EnergyKernels {
  const wasm = instantiate(memory);
  return (scratch) => {
    const overSlab = (
      kernel: Exports[Exported],
      { ids, countU, countV, u, v, w, weights }: Slab,
      points: Float32Array,
      result: Float32Array,
      settings = 0,
      output = Output.Gradient,
    ): number =>
      // prettier-ignore
      kernel(
        ids.byteOffset, countU, countV, ids.length / (countU * countV), u.byteOffset, endOf(u), v.byteOffset, endOf(v),
        w.byteOffset, points.byteOffset, scratch.byteOffset, result.byteOffset, weights.byteOffset, settings, output,
      );
    return {
      distortion(slab, points, settings, output, result) {
        if (output !== Output.OffDiagonal)
          return overSlab(wasm.distortion, slab, points, result, settings.byteOffset, output);
        wasm.clear(result.byteOffset, result.byteLength);
        return 0;
      },
      scaledJacobians: (slab, points, result) => overSlab(wasm.scaledJacobians, slab, points, result),
      pull(anchors, ids, points, weight, output, result) {
        wasm.clear(result.byteOffset, result.byteLength);
        return wasm.pull(
          anchors.byteOffset,
          endOf(anchors),
          ids.byteOffset,
          points.byteOffset,
          weight,
          output,
          result.byteOffset,
        );
      },
      gather: (starts, sources, parts, result) =>
        wasm.gather(starts.byteOffset, sources.byteOffset, parts.byteOffset, result.byteOffset, result.byteLength),
      precondition: (factors, vector) => wasm.precondition(factors.byteOffset, vector.byteOffset, vector.byteLength),
      advance: (factors, step, from, to) =>
        wasm.advance(factors.byteOffset, step.byteOffset, from.byteOffset, to.byteOffset, to.byteLength),
      dot: (a, b) => wasm.dot(a.byteOffset, b.byteOffset, a.byteLength),
      addScaled: (sum, factor, vector) => wasm.addScaled(sum.byteOffset, factor, vector.byteOffset, sum.byteLength),
    };
  };
}
