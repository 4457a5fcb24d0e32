import { expect, test } from 'vitest';
import { reusableSnapshots } from '../../app/project/reuse';
import { settingsSchema, type FitOptions } from '../../app/stages/settings';
import { cubeRun, polycubeRun } from './projects';

const PAPER = { method: 'paper' } as const;
const [run, paperRun] = [cubeRun({ layout: 'pillow' }), cubeRun({ layout: 'pillow', ...PAPER })];
const reused = (runs: (typeof run)[], options: FitOptions, from?: 'read' | 'start') =>
  Object.keys(reusableSnapshots(runs, settingsSchema.parse({ layout: 'pillow', ...options }), from));
const lastReused = (...query: Parameters<typeof reused>) => reused(...query).at(-1);

test.each<[FitOptions, string[]]>([
  [{}, ['segment', 'start', 'refine']],
  [{ weights: { fairness: 0.77 } }, ['segment', 'start', 'refine']],
  [{ tolerance: 0.01 }, ['segment', 'start']],
  [{ minQuality: 0.5 }, ['segment', 'start']],
  [{ maxPoints: 999 }, ['segment']],
  [{ layout: 'block' }, []],
  [{ corners: Array(8).fill([0, 0, 0]) }, []],
  [{ maxPatches: 50 }, []],
  [PAPER, []],
])('with %j a pillow reuses %j', (options, stages) => expect(reused([run], options)).toEqual(stages));

test.each<[FitOptions, string | undefined]>([
  [{ tolerance: 0.01 }, 'smooth'],
  [{ weights: { fairness: 0.77 } }, 'solids'],
  [{ weights: { fairness: 0.77, curveAperture: 0.33 } }, 'start'],
  [{ maxPoints: 999 }, 'pillow'],
])("with %j the paper's stages up to %s are reused", (options, stage) =>
  expect(lastReused([paperRun], { ...PAPER, ...options })).toBe(stage),
);

test('a stage can be run again, and a stopped run resumes before its first gap', () => {
  expect([lastReused([paperRun], PAPER, 'start'), lastReused([run], {}, 'read')]).toEqual(['pillow', undefined]);
  const stopped = { ...paperRun, snapshots: { ...paperRun.snapshots, surfaces: undefined } };
  expect(lastReused([stopped], PAPER)).toBe('curves');
});

test('a volume map without a lattice is made again', () => {
  const parameterize = { ...paperRun.snapshots.parameterize!, lattice: undefined };
  expect(lastReused([{ ...paperRun, snapshots: { ...paperRun.snapshots, parameterize } }], PAPER)).toBe('segment');
});

test('the run that offers the most is taken, wherever it stands', () => {
  const other = cubeRun({ layout: 'pillow', maxPoints: 999 });
  expect(reusableSnapshots([other, run, other], run.settings).start).toBe(run.snapshots.start);
});

test('renaming faces repeats no stage, but dropping the names does', () => {
  const faceNames = [...'abcdef'];
  const { segment, refine } = reusableSnapshots([run], { ...run.settings, faceNames });
  const { pillow } = reusableSnapshots([paperRun], { ...paperRun.settings, faceNames });
  expect(segment!.segmentation!.faceNames).toEqual(faceNames);
  for (const { boundaries } of [segment!.trial!, pillow!.layout, refine!])
    expect(boundaries.map(({ name }) => name)).toEqual(faceNames);
  expect(run.snapshots.refine!.boundaries[0].name).toBe('xmin');
  expect(lastReused([cubeRun({ layout: 'pillow', faceNames })], {})).toBeUndefined();
});

test('the boundaries of a polycube are renamed by their names, wherever they stand', () => {
  const namesAfter = (source: typeof run, faceNames: string[]) => {
    const { segment, start, refine } = reusableSnapshots([source], { ...source.settings, faceNames });
    const [{ candidate, untangled, trial }] = segment!.polycubes!;
    const solids = [candidate.reference, untangled!, trial!.solid, start!, refine!];
    return [...new Set(solids.map(({ boundaries }) => boundaries.map(({ name }) => name).join()))];
  };
  expect(namesAfter(polycubeRun(['xmax', 'cavity1', 'zmin']), [...'abcdef'])).toEqual(['b,cavity1,e']);
  const named = polycubeRun(['b', 'cavity1', 'e'], { faceNames: [...'abcdef'] });
  expect(namesAfter(named, [...'fedcba'])).toEqual(['e,cavity1,b']);

  const twice = polycubeRun(['a', 'a'], { faceNames: [...'aabbcc'] });
  expect(namesAfter(twice, [...'aabbcc'])).toEqual(['a,a']);
  expect(reusableSnapshots([twice], named.settings)).toEqual({});
});
