export function leastSeconds(work: () => unknown, rounds: number): number {
  const seconds = Array.from({ length: rounds }, () => {
    const began = performance.now();
    work();
    return (performance.now() - began) / 1000;
  });
  return Math.min(...seconds);
}

/** The fastest run of each job. They take turns, so that a slow spell of the machine does not skew their ratio. */
export async function fastestInTurn<T extends { seconds: number }>(
  jobs: (() => Promise<T>)[],
  rounds: number,
): Promise<T[]> {
  const fastest: T[] = [];
  for (let round = 0; round < rounds; round++)
    for (const [at, job] of jobs.entries()) {
      const run = await job();
      if (round === 0 || run.seconds < fastest[at].seconds) fastest[at] = run;
    }
  return fastest;
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
