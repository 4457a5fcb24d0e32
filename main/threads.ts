import { availableParallelism } from 'node:os';

export const MOST_THREADS = 256;
/** A fit has too few independent pieces to repay the memory of more. */
const MOST_DEFAULT_THREADS = 16;

export const defaultThreads = (): number => Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
