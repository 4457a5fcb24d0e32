import type { Convergence } from '../../app/contract/requests';
import type { RunState, StageState } from '../../app/contract/state';
import type { HistoryEvent } from '../../app/project/project';
import { STAGES, type Stage } from '../../app/stages/events';

type Entry = Omit<StageState, 'pieces' | 'hasSnapshot'> & { pieces: Map<string, StageState['pieces'][number]> };

/** What a run's events add up to, stage by stage. */
export class Timeline {
  readonly warnings: string[] = [];
  private readonly stages: Entry[] = STAGES.map((stage) => ({
    stage,
    state: 'waiting',
    seconds: null,
    summary: '',
    fraction: 0,
    steps: 0,
    pieces: new Map(),
  }));

  add(event: HistoryEvent): void {
    if (event.type === 'warning') return void this.warnings.push(event.message);
    const entry = this.stages[STAGES.indexOf(event.stage)];
    if (event.type === 'stage-started') entry.state = 'running';
    else if (event.type === 'stage-ended')
      Object.assign(entry, { state: event.outcome, seconds: event.seconds, summary: event.summary, fraction: 1 });
    else {
      const { piece: name, state, iteration, fraction } = event;
      entry.steps++;
      entry.fraction = Math.max(entry.fraction, fraction || 0);
      entry.pieces.set(name, { name, running: state === 'running', iteration: iteration || 0 });
    }
  }

  /** A stage that began and never ended has shared the fate of its run. */
  describe(runState: RunState['state'], hasSnapshot: (stage: Stage) => boolean): StageState[] {
    const current = this.stages.findLast(({ state }) => state !== 'waiting');
    return this.stages.map((entry) => {
      let { state } = entry;
      if (state === 'running' && (entry !== current || runState === 'stopped')) state = 'stopped';
      else if (state === 'running' && runState === 'failed') state = 'failed';
      const pieces = [...entry.pieces.values()].map((piece) => ({
        ...piece,
        running: piece.running && state === 'running',
      }));
      return { ...entry, state, pieces, hasSnapshot: hasSnapshot(entry.stage) };
    });
  }
}

/** The energy of each piece of a stage, over its iterations. */
export function convergenceOf(history: readonly HistoryEvent[], stage: Stage): Convergence {
  const series = new Map<string, Convergence[number]>();
  for (const event of history) {
    if (event.type !== 'progress' || event.stage !== stage || !Number.isFinite(event.energy + event.iteration))
      continue;
    const { piece, iteration, energy } = event;
    if (!series.has(piece)) series.set(piece, { piece, iterations: [], energies: [] });
    const { iterations, energies } = series.get(piece)!;
    if (iteration <= iterations.at(-1)!) continue;
    iterations.push(iteration);
    energies.push(energy);
  }
  return [...series.values()];
}
