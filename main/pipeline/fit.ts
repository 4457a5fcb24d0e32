import { toUnit, unitFrameOf, type UnitFrame } from '../../app/mesh/frame';
import { boundaryOf, type Body } from '../../app/mesh/mesh';
import type { Solid } from '../../app/spline/solid';
import type { FitEvent } from '../../app/stages/events';
import { ignoredSettings } from '../../app/stages/ignoredSettings';
import { allowedLayouts, featureChoice } from '../../app/stages/layouts';
import type { FitReport } from '../../app/stages/report';
import type { FitSettings } from '../../app/stages/settings';
import type { Snapshots } from '../../app/stages/snapshots';
import { counted } from '../../app/words';
import type { TaskRunner } from '../../native-workers/tasks';
import { abortable } from '../abortable';
import { conclude } from './conclude';
import { DefaultMethod } from './defaultMethod';
import { Journal } from './journal';
import { requireMemory } from './memory';
import { secondsSince } from './stageRunner';

export interface RunOptions {
  tasks: TaskRunner;
  /** Cancels the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Ends the run early with the best solid so far. While there is none, it acts as `signal` does. */
  stop?: AbortSignal;
  onEvent?: (event: FitEvent) => void;
  /** The first stages, from an earlier run of this body whose settings agree that far. */
  reuse?: Partial<Snapshots>;
  /** How long the caller took to read the model. */
  readSeconds?: number;
  /** What the caller found on reading it, for the events and the report. */
  warnings?: readonly string[];
}

export interface FitResult {
  /** In the model's coordinates: the very numbers that the report's verdict is about. */
  solid: Solid;
  report: FitReport;
  frame: UnitFrame;
  /** In the unit frame. */
  snapshots: Partial<Snapshots>;
}

const anyOf = (...signals: (AbortSignal | undefined)[]): AbortSignal =>
  AbortSignal.any(signals.filter((signal) => signal !== undefined));

const describeBody = ({ tetrahedra, triangles }: Body): string =>
  tetrahedra.length
    ? counted(tetrahedra.length / 4, 'tetrahedron', 'tetrahedra')
    : counted(triangles.length / 3, 'triangle');

/** Runs the whole pipeline on a body in the model's coordinates. */
export async function fit(model: Body, settings: FitSettings, options: RunOptions): Promise<FitResult> {
  const { tasks, signal, stop, onEvent, reuse = {}, readSeconds = 0 } = options;
  const began = performance.now();
  signal?.throwIfAborted();
  allowedLayouts(model, settings);
  requireMemory(model, settings, tasks.threads);
  const frame = unitFrameOf(model.positions);
  const body = { ...model, positions: toUnit(frame, model.positions) };
  const journal = new Journal(settings);

  // Ends the tasks that a failure leaves running. A listener that throws counts as one.
  const ended = new AbortController();
  const cancelled = anyOf(signal, ended.signal);
  const emit = (event: FitEvent): void => {
    journal.record(event);
    try {
      onEvent?.(event);
    } catch (error) {
      ended.abort(error);
    }
  };
  const halted = anyOf(cancelled, stop);
  const emitUntilHalted = (event: FitEvent): void => void (halted.aborted || emit(event));

  try {
    emit({ type: 'stage-started', stage: 'read' });
    emit({ type: 'stage-ended', stage: 'read', outcome: 'done', seconds: readSeconds, summary: describeBody(body) });
    for (const message of [...(options.warnings ?? []), ...ignoredSettings(settings)])
      emit({ type: 'warning', message });
    const context = { body, frame, settings, tasks: abortable(tasks, halted), emit: emitUntilHalted };
    const concluding = { ...context, tasks: abortable(tasks, cancelled), emit };
    // Only the report needs them, but a fit's first steps leave a thread idle.
    const creases = concluding.tasks.run('sampleCreases', {
      mesh: boundaryOf(body),
      choice: featureChoice(body, settings),
    });
    creases.catch(() => undefined);
    const method =
      settings.method === 'paper'
        ? import('./paper/method').then(({ runPaperMethod }) => runPaperMethod(context, reuse))
        : new DefaultMethod(context, reuse).run();
    await method.catch((error: unknown) => {
      if (!halted.aborted) throw error;
    });
    cancelled.throwIfAborted();
    const stopped = !journal.snapshots[settings.method === 'refined' ? 'refine' : 'smooth'];
    if (journal.candidates.length === 0) halted.throwIfAborted();

    const { solid, figures } = await conclude(concluding, journal, stopped, await creases);
    cancelled.throwIfAborted();
    const { warnings, seconds, snapshots } = journal;
    const report = { ...figures, warnings, seconds, totalSeconds: readSeconds + secondsSince(began) };
    return { solid, report, frame, snapshots };
  } finally {
    ended.abort();
  }
}
