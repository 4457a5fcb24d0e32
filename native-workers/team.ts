import { Arena, describe, revive } from '../app/arena';
import { JobRunner, JOBS, pieceCount, type Job, type Kernels, type Team } from '../app/optimise/jobs';
import type { ElasticKernels } from '../app/optimise/kernels';
import type { Problem } from '../app/optimise/problem';
import { bernsteinKernel } from './bernsteinKernel';
import { elasticKernels, simdKernels } from './energyKernels';
import { createKernelMemory } from './kernelMemory';
import { SEARCH_JOBS, searchKernels, searchModule, type RunSearchJob } from './searchKernels';
import { Signal, signalsOf, waitWhile } from './teamSignals';

const kernelsOf = (memory: WebAssembly.Memory, shared?: RunSearchJob): Kernels => ({
  energyKernels: simdKernels(memory),
  search: searchKernels(memory, shared),
  bernstein: bernsteinKernel(),
});

/** Does one piece of the job that is posted. */
type PieceDoer = (piece: number) => void;

function pieceDoer(memory: WebAssembly.Memory, runner: () => JobRunner): PieceDoer {
  const [signals, search] = [signalsOf(memory), searchModule(memory)];
  return (piece) => {
    const job = signals[Signal.Job];
    if (job < JOBS.length) return runner()[JOBS[job]](piece);
    memory.grow(0); // Where WebAssembly checks bounds, another thread's growth is not seen without this.
    search[SEARCH_JOBS[job - JOBS.length]](piece, ...signals.subarray(Signal.Values));
  };
}

/** Does pieces until none is open. A job cannot change while one of its pieces is taken and unfinished. */
function takePieces(signals: Int32Array, doPiece: PieceDoer): void {
  for (let open; (open = Atomics.load(signals, Signal.Open)) > 0;) {
    if (Atomics.compareExchange(signals, Signal.Open, open, open - 1) !== open) continue;
    try {
      doPiece(signals[Signal.Pieces] - open);
    } catch (error) {
      Atomics.store(signals, Signal.Failed, 1);
      throw error;
    } finally {
      if (Atomics.sub(signals, Signal.Unfinished, 1) === 1) Atomics.notify(signals, Signal.Unfinished);
    }
  }
}

class Leader implements Team {
  readonly arena: Arena;
  readonly elasticKernels: ElasticKernels;
  readonly searchKernels: Kernels['search'];
  private readonly signals: Int32Array;
  private readonly tools: Kernels;
  private readonly doPiece: PieceDoer;
  private problem!: Problem;
  private runner!: JobRunner;

  constructor(
    memory: WebAssembly.Memory,
    readonly threads: number,
  ) {
    this.elasticKernels = elasticKernels(memory);
    this.arena = new Arena(memory, this.elasticKernels.clear);
    this.signals = signalsOf(memory);
    this.doPiece = pieceDoer(memory, () => this.runner);
    const shareSearch: RunSearchJob = (job, pieces, values) => {
      this.signals.set(values, Signal.Values);
      this.share(JOBS.length + SEARCH_JOBS.indexOf(job), pieces);
    };
    this.tools = kernelsOf(memory, threads > 1 ? shareSearch : undefined);
    this.searchKernels = this.tools.search;
  }

  adopt(problem: Problem): void {
    this.problem = problem;
    this.runner = new JobRunner(problem, 0, this.tools);
    if (this.threads === 1) return;
    const text = this.arena.copy(new TextEncoder().encode(describe(problem)));
    this.signals[Signal.Text] = text.byteOffset;
    this.signals[Signal.TextLength] = text.length;
    this.signals[Signal.Problem]++;
  }

  run(job: Job): void {
    const pieces = pieceCount(this.problem, job);
    if (this.threads > 1 && pieces > 1) this.share(JOBS.indexOf(job), pieces);
    else for (let piece = 0; piece < pieces; piece++) this.runner[job](piece);
  }

  private share(job: number, pieces: number): void {
    const { signals } = this;
    signals[Signal.Job] = job;
    signals[Signal.Pieces] = pieces;
    Atomics.store(signals, Signal.Unfinished, pieces);
    if (Atomics.compareExchange(signals, Signal.Open, 0, pieces) < 0) throw new Error('The team was dismissed.');
    Atomics.notify(signals, Signal.Open);
    takePieces(signals, this.doPiece);
    for (let left; (left = Atomics.load(signals, Signal.Unfinished)) > 0;) waitWhile(signals, Signal.Unfinished, left);
    if (Atomics.load(signals, Signal.Failed)) throw new Error('A thread of the team failed.');
  }
}

/** What each thread of a team is given. */
export interface TeamSetup {
  memory: WebAssembly.Memory;
  threads: number;
}

/** A team led by this thread. Threads 1 to `threads` - 1 may join it through `assist`. */
export const leadTeam = ({ memory, threads }: TeamSetup): Team => new Leader(memory, threads);

let solo: Team | undefined;

/** This thread alone. */
export const soloTeam = (): Team => (solo ??= leadTeam({ memory: createKernelMemory(), threads: 1 }));

/** Works on a leader's jobs until the team is dismissed. */
export function assist(memory: WebAssembly.Memory, thread: number): void {
  const [signals, tools] = [signalsOf(memory), kernelsOf(memory)];
  let [known, runner]: [number, JobRunner?] = [0];
  const presentRunner = (): JobRunner => {
    if (known !== signals[Signal.Problem]) {
      known = signals[Signal.Problem];
      memory.grow(0); // Renews `memory.buffer`, which another thread's growth leaves short.
      const text = new Uint8Array(memory.buffer, signals[Signal.Text] >>> 0, signals[Signal.TextLength]).slice();
      runner = new JobRunner(revive(new TextDecoder().decode(text), memory.buffer) as Problem, thread, tools);
    }
    return runner!;
  };
  const doPiece = pieceDoer(memory, presentRunner);
  while (Atomics.load(signals, Signal.Open) >= 0) {
    takePieces(signals, doPiece);
    waitWhile(signals, Signal.Open, 0);
  }
}
