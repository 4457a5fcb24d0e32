import { afterAll, describe, expect, it } from 'vitest';
import { toModel } from '../../app/mesh/frame';
import { toBody } from '../../app/mesh/inspect';
import { reusableSnapshots } from '../../app/project/reuse';
import type { FitEvent } from '../../app/stages/events';
import { parseSettings } from '../../app/stages/settings';
import type { Snapshots } from '../../app/stages/snapshots';
import { fit } from '../../main/pipeline/fit';
import { builtPool } from '../support/runners';
import { torus } from '../support/shapes';

const tasks = builtPool(2);
afterAll(() => tasks.close());

const ring = toBody(torus());
const settings = parseSettings({ tolerance: 0.01, minQuality: 0.2, maxPoints: 2500 });
const events: FitEvent[] = [];
const whole = await fit(ring, settings, { tasks, onEvent: (event) => events.push(event) });
const run = { settings, snapshots: whole.snapshots };

describe('a multiblock fit', () => {
  it('is the default for a ring, and keeps its handle', () => {
    const topology = { genus: 1, shells: 1, inputGenus: 1, inputShells: 1 };
    expect(whole.report).toMatchObject({ verdict: 'proved', layout: 'multiblock', stopped: false, ...topology });
    expect(whole.report.volume / 8).toBeCloseTo(1, 1);
    const ran = events.flatMap((event) =>
      event.type === 'stage-ended' && event.outcome === 'done' ? event.stage : [],
    );
    expect(ran).toEqual(['read', 'segment', 'start', 'refine', 'prove']);
  });

  it('hands over its best solid when it is stopped, and resumes to the same end', async () => {
    const stopper = new AbortController();
    const saved: Partial<Snapshots> = {};
    let best;
    const onEvent = (event) => {
      if (event.type === 'snapshot') saved[event.stage] = event.snapshot;
      if (event.type !== 'best') return;
      best = event.solid;
      stopper.abort();
    };
    const options = { tasks, onEvent, stop: stopper.signal, reuse: reusableSnapshots([run], settings, 'start') };
    const { solid, report, frame } = await fit(ring, settings, options);
    expect(solid.points).toEqual(toModel(frame, best.points));
    expect(report).toMatchObject({ verdict: 'proved', layout: 'multiblock', genus: 1, stopped: true });

    const reuse = reusableSnapshots([{ settings, snapshots: saved }], settings);
    expect((await fit(ring, settings, { tasks, reuse })).solid).toEqual(whole.solid);
  });

  it('only refines when its start is kept', async () => {
    const { solid, report } = await fit(ring, settings, { tasks, reuse: reusableSnapshots([run], settings, 'refine') });
    expect(Object.keys(report.seconds)).toEqual(['read', 'refine', 'prove']);
    expect(solid).toEqual(whole.solid);
  });

  it('gives with reused stages on two threads what it gives afresh on one, under new demands and names', async () => {
    const changed = { ...settings, tolerance: 0.006, faceNames: [...'abcdef'] };
    const reuse = reusableSnapshots([run], changed);
    expect(reuse.segment).toBeDefined();
    const alone = builtPool(1);
    const fresh = await fit(ring, changed, { tasks: alone }).finally(() => alone.close());
    expect(fresh.solid.boundaries.map(({ name }) => name)).toEqual(changed.faceNames);
    expect((await fit(ring, changed, { tasks, reuse })).solid).toEqual(fresh.solid);
  });
});
