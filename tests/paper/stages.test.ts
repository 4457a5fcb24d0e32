import { describe, expect, test } from 'vitest';
import { fittingError } from '../../app/paper/fittingError';
import { medianSeamAngle } from '../../app/spline/seams';
import type { FitEvent } from '../../app/stages/events';
import { settingsSchema, type FitOptions } from '../../app/stages/settings';
import { fitPieces } from '../../main/pipeline/paper/fitPieces';
import { smooth } from '../../main/pipeline/paper/smooth';
import type { TaskRunner } from '../../native-workers/tasks';
import { builtPool, inlineRunner } from '../support/runners';
import { fittingCase, ripple, unprovedCells, warped } from './fixtures';

async function runStages(input: ReturnType<typeof fittingCase>, options: FitOptions, tasks: TaskRunner = inlineRunner) {
  const { body, segmentation, volumeMap, partition } = input;
  const events: FitEvent[] = [];
  const settings = settingsSchema.parse({ method: 'paper', ...options });
  const frame = { origin: [0, 0, 0] as [number, number, number], size: 1 };
  const context = { body, frame, settings, tasks, emit: (event: FitEvent) => events.push(event) };
  const results = [input.solid];
  for (const stage of [fitPieces('curves'), fitPieces('surfaces'), fitPieces('solids'), smooth])
    results.push((await stage(context, segmentation, volumeMap, partition, results.at(-1)!)).snapshot);
  return { results, events, errors: results.map((solid) => fittingError(solid, volumeMap, partition)) };
}

describe('the four stages on a gently rippled cube', async () => {
  const input = fittingCase(ripple(0.015), [8, 7, 9, 5]);
  const before = input.solid.points.slice();
  const { results, events, errors } = await runStages(input, {});

  test('each fitting stage lowers the error', () => {
    for (const stage of [1, 2, 3]) expect(errors[stage]).toBeLessThan(errors[stage - 1]);
    expect(errors[3]).toBeLessThan(errors[0] / 2);
  });

  test('smoothing straightens the seams', () => {
    expect(medianSeamAngle(results[4])).toBeLessThan(medianSeamAngle(results[3]) / 2);
  });

  test('every result is valid and unshared, and the start is left as it was', () => {
    expect(results.flatMap(unprovedCells)).toEqual([]);
    expect(results.every(({ points }) => points.buffer instanceof ArrayBuffer)).toBe(true);
    expect(input.solid.points).toEqual(before);
  });

  test.each([
    ['curves', 32],
    ['surfaces', 24],
    ['solids', 7],
    ['smooth', 7],
  ])('%s reports %i pieces done, and progress that rises to 1', (stage, count) => {
    const progress = events.flatMap((event) => (event.type === 'progress' && event.stage === stage ? [event] : []));
    expect(progress.filter(({ state }) => state === 'done')).toHaveLength(count);
    const fractions = progress.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });
});

test('a mesh that is folded itself leaves every stage valid, with the same bytes on any number of threads', async () => {
  const input = fittingCase(ripple(0.2), [7, 8, 6, 4]);
  const { results, errors } = await runStages(input, {});
  expect(results.flatMap(unprovedCells)).toEqual([]);
  expect(errors[3]).toBeLessThan(errors[0]);
  const pool = builtPool(3);
  const parallel = await runStages(input, {}, pool).finally(() => pool.close());
  expect(parallel.results.map(({ points }) => points)).toEqual(results.map(({ points }) => points));
});

test('a block may start folded, and no further cell folds', async () => {
  const input = fittingCase(ripple(0.015), [10, 10, 10], 'block');
  input.solid = warped(input.solid, ([x, y, z]) => [Math.hypot(x - 0.3, y - 0.3, z - 0.3) < 0.1 ? x + 0.5 : x, y, z]);
  const folded = unprovedCells(input.solid);
  const { results, errors } = await runStages(input, { layout: 'block' });
  expect(folded.length).toBeGreaterThan(0);
  expect(folded).toEqual(expect.arrayContaining(results.flatMap(unprovedCells)));
  // The folded cells stay folded, and about half of the error stays with them. Without the fold, little does.
  expect(errors[3]).toBeLessThan(0.55 * errors[0]);
  const undented = await runStages(fittingCase(ripple(0.015), [10, 10, 10], 'block'), { layout: 'block' });
  expect(undented.errors[3]).toBeLessThan(undented.errors[0] / 3);
});
