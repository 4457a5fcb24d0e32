import { Output, type ElasticKernels, type EnergyKernels } from '../app/optimise/kernels';
import bytes from './assembly/energy/index.ts?wasm';
import { endOf, instantiator } from './kernelMemory';

type Exported =
  | Exclude<keyof EnergyKernels, 'seams' | 'kinks' | 'distortionTerm'>
  | keyof ElasticKernels
  | 'distortion'
  | 'legEnergy'
  | 'beginPull';

const instantiate = instantiator<Exported>(bytes);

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
    return {
      distortionTerm({ ids, countU, countV, u, v, w, weights }, settings, result) {
        // Many patches make thousands of small slabs, for which finding the addresses takes a tenth of the time.
        const [idsAt, uAt, vAt, wAt, weightsAt, settingsAt, resultAt, scratchAt] = [ids, u, v, w, weights, settings, result, scratch].map((array) => array.byteOffset); // prettier-ignore
        const [layers, uEnd, vEnd] = [ids.length / (countU * countV), endOf(u), endOf(v)];
        return (points, output) => {
          if (output === Output.OffDiagonal) {
            wasm.clear(resultAt, result.byteLength);
            return 0;
          }
          // prettier-ignore
          return wasm.distortion(
            idsAt, countU, countV, layers, uAt, uEnd, vAt, vEnd, wAt, points.byteOffset, scratchAt, resultAt, weightsAt, settingsAt, output,
          );
        };
      },
      scaledJacobians: ({ ids, countU, countV, u, v, w }, points, { values, determinants }) =>
        // prettier-ignore
        wasm.scaledJacobians(
          ids.byteOffset, countU, countV, ids.length / (countU * countV), u.byteOffset, endOf(u), v.byteOffset, endOf(v),
          w.byteOffset, points.byteOffset, scratch.byteOffset, values.byteOffset, determinants.byteOffset,
        ),
      surveyCells: ({ values, determinants }, spansU, spansV, result) =>
        wasm.surveyCells(values.byteOffset, determinants.byteOffset, spansU, spansV, result.byteOffset),
      seams: (ids, points, weight, output, result) =>
        wasm.legEnergy(ids.byteOffset, ids.length / 3, 0, points.byteOffset, weight, output, result.byteOffset),
      kinks: (ids, ratios, points, weight, output, result) =>
        wasm.legEnergy(
          ids.byteOffset,
          ratios.length,
          ratios.byteOffset,
          points.byteOffset,
          weight,
          output,
          result.byteOffset,
        ),
      pull(anchors, ids, points, weight, output, result) {
        const [net, shares] = [scratch.byteOffset, scratch.byteOffset + 16 * ids.length];
        wasm.beginPull(ids.byteOffset, endOf(ids), points.byteOffset, net, result.byteOffset);
        return wasm.pull(anchors.byteOffset, endOf(anchors), net, shares, weight, output, result.byteOffset);
      },
      gather: (starts, sources, parts, result) =>
        wasm.gather(starts.byteOffset, sources.byteOffset, parts.byteOffset, result.byteOffset, result.byteLength),
      precondition: (factors, vector) => wasm.precondition(factors.byteOffset, vector.byteOffset, vector.byteLength),
      advance: (factors, step, from, to) =>
        wasm.advance(factors.byteOffset, step.byteOffset, from.byteOffset, to.byteOffset, to.byteLength),
      clear: (vector) => wasm.clear(vector.byteOffset, vector.byteLength),
      dot: (a, b) => wasm.dot(a.byteOffset, b.byteOffset, a.byteLength),
      addScaled: (sum, factor, vector) => wasm.addScaled(sum.byteOffset, factor, vector.byteOffset, sum.byteLength),
    };
  };
}
