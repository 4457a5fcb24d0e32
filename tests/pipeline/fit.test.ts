import { afterAll, describe, expect, it } from 'vitest';
import { WorkerError } from '../../app/errors';
import { pointsOnNet } from '../../app/layout/pillow/net';
import { toModel } from '../../app/mesh/frame';
import { toBody } from '../../app/mesh/inspect';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout, singleBlockLayout } from '../../app/spline/layout';
import { METHOD_STAGES, STAGES, type FitEvent, type Stage } from '../../app/stages/events';
import { reportSchema } from '../../app/stages/reportSchema';
import { parseSettings } from '../../app/stages/settings';
import { proveSolid } from '../../app/validity/prove';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { fit } from '../../main/pipeline/fit';
import { requireMemory } from '../../main/pipeline/memory';
import { Pool } from '../../main/pool';
import { smallModel } from '../support/cli';
import { moved } from '../support/shapes';

const tasks = new Pool({ threads: 2, workerFile: new URL('../support/dyingWorker.mjs', import.meta.url) });
afterAll(() => tasks.close());

const body = toBody(moved(smallModel(), 1000));
const settings = parseSettings({ maxPoints: 600, tolerance: 1e-6 });
const events: FitEvent[] = [];
const whole = await fit(body, settings, { tasks, onEvent: (event) => events.push(event), warnings: ['Repaired.'] });
const upTo = (stage, { snapshots } = whole) =>
  Object.fromEntries(
    Object.entries(snapshots).filter(([name]) => STAGES.indexOf(name as Stage) < STAGES.indexOf(stage)),
  );

const paperSettings = parseSettings({ method: 'paper', net: [4, 4, 4, 4] });
const paperEvents: FitEvent[] = [];
const paper = await fit(body, paperSettings, { tasks, onEvent: (event) => paperEvents.push(event) });

describe('a fit', () => {
  it.each([
    ['by default', events, whole, ['read', 'segment', 'start', 'refine', 'prove']],
    ["for the paper's method", paperEvents, paper, STAGES.filter((stage) => stage !== 'refine')],
  ])('runs its own stages in order %s, and skips the others', (_, events, { report, snapshots }, own: string[]) => {
    const marks = events.flatMap((event) =>
      event.type.startsWith('stage') ? [`${event['stage']} ${event['outcome'] ?? 'started'}`] : [],
    );
    expect(marks).toEqual(
      STAGES.flatMap((stage) => (own.includes(stage) ? [`${stage} started`, `${stage} done`] : [`${stage} skipped`])),
    );
    expect(Object.keys(report.seconds)).toEqual(own);
    expect(Object.keys(snapshots)).toEqual(own.slice(1, -1));
  });

  it('reports on the numbers that it returns', () => {
    expect(whole.solid.points).toEqual(toModel(whole.frame, whole.snapshots.refine!.points));
    expect(reportSchema.parse(whole.report)).toEqual(whole.report);
    expect(whole.report).toMatchObject({
      ...proveSolid(whole.solid, referenceKernel),
      verdict: 'proved',
      stopped: false,
      genus: 0,
      shells: 1,
    });
    expect(whole.report.volume).toBeCloseTo(2.2, 2);
  });

  it('says what it reached when the tolerance is out of reach, and what would help', () => {
    expect(whole.report.toleranceReached).toBe(false);
    const [repair, advice] = whole.report.warnings;
    expect(repair).toBe('Repaired.');
    expect(advice).toContain(whole.report.rmsError.toExponential(1));
    expect(Number(/--max-points (\d+)/.exec(advice)![1])).toBeGreaterThan(600);
    expect(Number(/--tolerance (\S+)\./.exec(advice)![1])).toBeGreaterThanOrEqual(whole.report.rmsError);
  });

  it('hands over the last best solid when it is stopped', async () => {
    const stopper = new AbortController();
    let best;
    const onEvent = (event) => event.type === 'best' && ((best = event.solid), stopper.abort());
    const { solid, report, frame } = await fit(body, settings, { tasks, onEvent, stop: stopper.signal });
    expect(solid.points).toEqual(toModel(frame, best.points));
    expect(report).toMatchObject({ verdict: 'proved', stopped: true, warnings: [expect.stringContaining('stopped')] });
  });

  it('rejects when it is cancelled, stopped with no solid, or its listener throws', async () => {
    const reason = new Error('enough');
    const controller = new AbortController();
    const onEvent = (event) => event.stage === 'start' && controller.abort(reason);
    await expect(fit(body, settings, { tasks, onEvent, signal: controller.signal })).rejects.toBe(reason);
    await expect(fit(body, settings, { tasks, stop: controller.signal })).rejects.toBe(reason);
    const fail = (event) => {
      if (event.type === 'progress') throw reason;
    };
    await expect(fit(body, settings, { tasks, onEvent: fail })).rejects.toBe(reason);
  });

  it('falls back to an earlier solid when the last is not proved', async () => {
    const { refine, start } = whole.snapshots;
    const folded = { ...refine!, points: refine!.points.with(0, 5) };
    const { solid, report } = await fit(body, settings, { tasks, reuse: { ...whole.snapshots, refine: folded } });
    expect(solid.points).toEqual(toModel(whole.frame, start!.points));
    expect(report.verdict).toBe('proved');
    expect(report.warnings[0]).toContain('could not be proved');
  });

  it.each([
    ...[...METHOD_STAGES.refined, 'prove' as const].map((stage) => ['refined', stage] as const),
    ...METHOD_STAGES.paper.map((stage) => ['paper', stage] as const),
  ])('by the %s method loses no finished stage when a worker dies in %s', async (method, stage) => {
    const [asked, full] = method === 'paper' ? [paperSettings, paper] : [settings, whole];
    const saved = {};
    let current;
    let hasKilled = false;
    const onEvent = (event) => {
      if (event.type === 'stage-started') current = event.stage;
      if (event.type === 'snapshot') saved[event.stage] = event.snapshot;
    };
    const run = (name, input, options) => {
      const dies = current === stage && !hasKilled;
      hasKilled ||= dies;
      return tasks.run(name, dies ? { die: true } : input, options);
    };
    const failing = fit(body, asked, { tasks: { threads: 2, run }, onEvent, reuse: upTo(stage, full) });
    await expect(failing).rejects.toThrow(WorkerError);
    await expect(failing).rejects.toThrow('A worker thread ended unexpectedly');
    expect(saved).toEqual(upTo(stage, full));
    if (stage !== 'smooth' && stage !== 'refine') return;
    const resumed = await fit(body, asked, { tasks, reuse: saved });
    expect(resumed.solid).toEqual(full.solid);
    expect(Object.keys(resumed.report.seconds)).toEqual(['read', stage, 'prove']);
  });

  it('does not wait for a thread that died while it shared a task with another', async () => {
    const run = (name, input, options) => tasks.run(name, name === 'assist' ? { die: true } : input, options);
    await expect(fit(body, settings, { tasks: { threads: 2, run }, reuse: upTo('refine') })).rejects.toThrow(
      WorkerError,
    );
  });
});

describe('the memory estimate', () => {
  it('counts the points of a net', () => {
    const knots = [5, 6, 8, 7].map(uniformKnots);
    expect(pointsOnNet([5, 6, 8, 7])).toBe(layoutSolid(pillowLayout(0.5), knots).points.length / 3);
    expect(pointsOnNet([5, 6, 8])).toBe(layoutSolid(singleBlockLayout(), knots).points.length / 3);
  });

  it('refuses a net that WebAssembly cannot address, on a machine of any size', () => {
    const ask = (size) => () => requireMemory(body, parseSettings({ net: [size, size, size, 30] }), 2, 1e12);
    expect(ask(100)).not.toThrow();
    expect(ask(150)).toThrow(/4 GB of memory hold 4,000,000. Lower --net/);
  });

  it('names a size that would fit', () => {
    const ask = (maxPoints) => requireMemory(body, parseSettings({ maxPoints }), 2, 2e9);
    let message = '';
    try {
      ask(1e7);
    } catch (error) {
      message = (error as Error).message;
    }
    expect(message).toMatch(/10,000,000 control points needs about [\d.]+ GB of memory, and there are 2 GB/);
    expect(() => ask(Number(/About ([\d,]+)/.exec(message)![1].replaceAll(',', '')))).not.toThrow();
  });
});
