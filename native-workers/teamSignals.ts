/**
 * The team's signals, in the first page of its memory. The leader posts a job and starts on its pieces at once, and
 * any assistant that is free takes pieces too. So the leader never waits for an assistant that has not arrived.
 */
export const enum Signal {
  /** Pieces that nobody has taken yet; negative once the team is dismissed. */
  Open = 0,
  Unfinished = 16,
  /** Its place in `JOBS`, or counted on from those in `SEARCH_JOBS`. */
  Job = 32,
  Pieces,
  /** Counts the problems adopted. The text that describes the present one lies at `Text`. */
  Problem,
  Text,
  TextLength,
  Failed,
  /** The arguments of a search job. */
  Values,
  Length = Values + 8,
}

const SIGNALS_START = 32768;
/** A job takes less time than a thread takes to wake, so each looks this many times before it sleeps. */
const SPINS = 4000;

export const signalsOf = (memory: WebAssembly.Memory): Int32Array =>
  new Int32Array(memory.buffer, SIGNALS_START, Signal.Length);

export function waitWhile(signals: Int32Array, signal: Signal, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(signals, signal) !== value) return;
  Atomics.wait(signals, signal, value);
}

/** Sends the assistants home. A leader that is still at work, or waiting for a thread that died, then fails. */
export function dismiss(memory: WebAssembly.Memory): void {
  const signals = signalsOf(memory);
  Atomics.store(signals, Signal.Failed, 1);
  for (const signal of [Signal.Open, Signal.Unfinished]) {
    Atomics.store(signals, signal, -1);
    Atomics.notify(signals, signal);
  }
}
