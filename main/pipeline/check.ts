import { toShared } from '../../app/arrays';
import type { SolidFile } from '../../app/formats/solid/solidFile';
import type { Conformity, ConformityInput } from '../../app/measure/conformity';
import { joinSamples, signedVolumes } from '../../app/measure/quality';
import type { Solid } from '../../app/spline/solid';
import type { CheckReport, SolidReport } from '../../app/stages/report';
import { cellBatches, type CellBatch } from '../../app/validity/batches';
import type { Proof } from '../../app/validity/proof';
import { joinProofs } from '../../app/validity/prove';
import type { CheckedBatch, CheckQueue } from '../../native-workers/checkShare';
import type { TaskRunner } from '../../native-workers/tasks';

function sharedBatches(solid: Solid): CellBatch[] {
  const patches = solid.patches.map((patch) => ({
    ...patch,
    pointIds: toShared(patch.pointIds),
    weights: patch.weights && toShared(patch.weights),
  }));
  return cellBatches({ ...solid, points: toShared(solid.points), patches });
}

/** Decides whether det J > 0 at every point of every patch, for exactly these numbers. */
export async function prove(solid: Solid, tasks: TaskRunner, signal?: AbortSignal): Promise<Proof> {
  return joinProofs(await Promise.all(sharedBatches(solid).map((batch) => tasks.run('proveCells', batch, { signal }))));
}

/** Sets each thread that takes part to `checkShare`. */
export type TakeShares = (queue: CheckQueue) => Promise<CheckedBatch[]>[];

const sharesOfPool =
  (tasks: TaskRunner, signal?: AbortSignal): TakeShares =>
  (queue) =>
    Array.from({ length: tasks.threads }, () => tasks.run('checkShare', queue, { signal }));

async function checkBatches(solid: Solid, takeShares: TakeShares): Promise<CheckedBatch[]> {
  const shares = await Promise.all(takeShares({ batches: sharedBatches(solid), next: toShared(new Uint32Array(1)) }));
  return shares.flat().sort((a, b) => a.number - b.number);
}

function reportOf(solid: Solid, batches: CheckedBatch[]): CheckReport {
  const proof = joinProofs(batches.map((batch) => batch.proof));
  return { ...proof, ...joinSamples(solid, batches, proof.witness) };
}

function sensesOf(solid: Solid, batches: CheckedBatch[]): Pick<ConformityInput, 'handedness' | 'isFolded'> {
  const handedness = signedVolumes(batches).map(Math.sign);
  const isFolded = solid.patches.map(() => false);
  for (const { patch, proof } of batches)
    isFolded[patch] ||= handedness[patch] < 0 ? proof.negative < proof.cells : proof.disproved > 0;
  return { handedness, isFolded };
}

/** The proof and the sampled figures of a solid that is known to conform, as a fit's is. */
export const check = async (solid: Solid, tasks: TaskRunner, signal?: AbortSignal): Promise<CheckReport> =>
  reportOf(solid, await checkBatches(solid, sharesOfPool(tasks, signal)));

/**
 * The same for the very numbers of a file, and whether its patches fit together.
 * @param examine `conformityOf`, on whichever thread suits the caller
 */
export async function checkFileInShares(
  { solid, given, largestGap, claims, warnings }: SolidFile,
  takeShares: TakeShares,
  examine: (input: ConformityInput) => Conformity | Promise<Conformity>,
): Promise<SolidReport> {
  // Most solids are proved, so the patches are examined as if this one were, while the proof runs.
  const [batches, ifProved] = await Promise.all([
    checkBatches(given, takeShares),
    examine({ solid, claims, handedness: solid.patches.map(() => 1), isFolded: solid.patches.map(() => false) }),
  ]);
  const report = reportOf(solid, batches);
  const conformity =
    report.verdict === 'proved' ? ifProved : await examine({ solid, claims, ...sensesOf(solid, batches) });
  return {
    ...report,
    ...conformity,
    warnings: [...conformity.warnings, ...warnings],
    largestGap,
    patchLabels: claims.patchLabels,
  };
}

export const checkFile = (file: SolidFile, tasks: TaskRunner, signal?: AbortSignal): Promise<SolidReport> =>
  checkFileInShares(file, sharesOfPool(tasks, signal), (input) => tasks.run('conformityOf', input, { signal }));
