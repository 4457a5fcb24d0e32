import { toShared } from '../../app/arrays';
import { joinSamples, withWitness } from '../../app/measure/quality';
import type { Solid } from '../../app/spline/solid';
import type { CheckReport } from '../../app/stages/report';
import { cellBatches, type CellBatch } from '../../app/validity/batches';
import type { Proof } from '../../app/validity/proof';
import { joinProofs } from '../../app/validity/prove';
import type { CheckedBatch, CheckQueue } from '../../native-workers/checkShare';
import type { TaskRunner } from '../../native-workers/tasks';

function sharedBatches(solid: Solid): CellBatch[] {
  const patches = solid.patches.map((patch) => ({ ...patch, pointIds: toShared(patch.pointIds) }));
  return cellBatches({ ...solid, points: toShared(solid.points), patches });
}

/** Decides whether det J > 0 at every point of every patch, for exactly these numbers. */
export async function prove(solid: Solid, tasks: TaskRunner, signal?: AbortSignal): Promise<Proof> {
  return joinProofs(await Promise.all(sharedBatches(solid).map((batch) => tasks.run('proveCells', batch, { signal }))));
}

/** @param takeShares sets each thread that takes part to `checkShare` */
export async function checkInShares(
  solid: Solid,
  takeShares: (queue: CheckQueue) => Promise<CheckedBatch[]>[],
): Promise<CheckReport> {
  const shares = await Promise.all(takeShares({ batches: sharedBatches(solid), next: toShared(new Uint32Array(1)) }));
  const batches = shares.flat().sort((a, b) => a.number - b.number);
  const proof = joinProofs(batches.map((batch) => batch.proof));
  const sums = batches.map((batch) => batch.sums);
  return { ...proof, ...withWitness(joinSamples(solid, sums), solid, proof.witness) };
}

export const sharesOfPool = (queue: CheckQueue, tasks: TaskRunner, signal?: AbortSignal): Promise<CheckedBatch[]>[] =>
  Array.from({ length: tasks.threads }, () => tasks.run('checkShare', queue, { signal }));

/** The proof and the sampled figures of any solid. */
export const check = (solid: Solid, tasks: TaskRunner, signal?: AbortSignal): Promise<CheckReport> =>
  checkInShares(solid, (queue) => sharesOfPool(queue, tasks, signal));
