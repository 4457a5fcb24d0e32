import { expect, test } from 'vitest';
import { reusableSnapshots } from '../../app/project/reuse';
import { settingsSchema, type FitOptions } from '../../app/stages/settings';
import { cubeRun } from './projects';

const run = cubeRun();
const lastReused = (runs: (typeof run)[], options: FitOptions, from?: 'read' | 'start') =>
  Object.keys(reusableSnapshots(runs, settingsSchema.parse(options), from)).at(-1);

test.each<[FitOptions, string | undefined]>([
  [{}, 'refine'],
  [{ tolerance: 0.01 }, 'smooth'],
  [{ weights: { fairness: 0.77 } }, 'solids'],
  [{ weights: { fairness: 0.77, curveAperture: 0.33 } }, 'start'],
  [{ maxPoints: 999 }, 'pillow'],
  [{ layout: 'block' }, undefined],
  [{ corners: Array(8).fill([0, 0, 0]) }, undefined],
])('with %j the stages up to %s are reused', (options, stage) => expect(lastReused([run], options)).toBe(stage));

test('a stage can be run again, and a stopped run resumes before its first gap', () => {
  expect([lastReused([run], {}, 'start'), lastReused([run], {}, 'read')]).toEqual(['pillow', undefined]);
  expect(lastReused([{ ...run, snapshots: { ...run.snapshots, surfaces: undefined } }], {})).toBe('curves');
});

test('the run that offers the most is taken, wherever it stands', () => {
  const other = cubeRun({ maxPoints: 999 });
  expect(reusableSnapshots([other, run, other], run.settings).start).toBe(run.snapshots.start);
});

test('renaming faces repeats no stage, but dropping the names does', () => {
  const faceNames = [...'abcdef'];
  const { segment, pillow, refine } = reusableSnapshots([run], settingsSchema.parse({ faceNames }));
  expect(segment!.segmentation.faceNames).toEqual(faceNames);
  for (const { boundaries } of [segment!.trial!, pillow!.layout, refine!])
    expect(boundaries.map(({ name }) => name)).toEqual(faceNames);
  expect(run.snapshots.refine!.boundaries[0].name).toBe('xmin');
  expect(lastReused([cubeRun({ faceNames })], {})).toBeUndefined();
});
