import { joinSamples, withWitness } from '../../app/measure/quality';
import { toShared } from '../../app/sharedArray';
import type { Solid } from '../../app/spline/solid';
import type { CheckReport, Proof, Quality } from '../../app/stages/report';
import { cellBatches, type CellBatch } from '../../app/validity/batches';
import { joinProofs } from '../../app/validity/prove';
import type { TaskRunner } from '../../native-workers/tasks';

function sharedBatches(solid: Solid): CellBatch[] {
  const patches = solid.patches.map((patch) => ({ ...patch, pointIds: toShared(patch.pointIds) }));
  return cellBatches({ ...solid, points: toShared(solid.points), patches });
}

/** Decides whether det J > 0 at every point of every patch, for exactly these numbers. */
export async function prove(solid: Solid, tasks: TaskRunner, signal?: AbortSignal): Promise<Proof> {
  return joinProofs(await Promise.all(sharedBatches(solid).map((batch) => tasks.run('proveCells', batch, { signal }))));
}

export async function sampleQuality(solid: Solid, tasks: TaskRunner, signal?: AbortSignal): Promise<Quality> {
  const sums = await Promise.all(sharedBatches(solid).map((batch) => tasks.run('sampleCells', batch, { signal })));
  return joinSamples(solid, sums);
}

/** The proof and the sampled figures of any solid. */
export async function check(solid: Solid, tasks: TaskRunner, signal?: AbortSignal): Promise<CheckReport> {
  const [proof, quality] = await Promise.all([prove(solid, tasks, signal), sampleQuality(solid, tasks, signal)]);
  return { ...proof, ...withWitness(quality, solid, proof.witness) };
}
