import { sampleBatch, type SampledBatch } from '../app/measure/quality';
import type { CellBatch } from '../app/validity/batches';
import { proveBatch, type BatchProof } from '../app/validity/prove';
import { bernsteinKernel } from './bernsteinKernel';

/** All of a solid's batches, and in shared memory the number of the next that no thread has taken. */
export interface CheckQueue {
  batches: CellBatch[];
  next: Uint32Array;
}

export interface CheckedBatch extends SampledBatch {
  number: number;
  proof: BatchProof;
}

/** Proves and samples batches until none is left. No thread need hand them out, so the main one can take a share too. */
export function checkShare({ batches, next }: CheckQueue): CheckedBatch[] {
  const kernel = bernsteinKernel();
  const share: CheckedBatch[] = [];
  for (let number; (number = Atomics.add(next, 0, 1)) < batches.length;) {
    const proof = proveBatch(batches[number], kernel);
    const { patch, unit } = batches[number];
    share.push({ number, patch, unit, proof, sums: sampleBatch(batches[number], proof.sharpCells, kernel, kernel) });
  }
  return share;
}
