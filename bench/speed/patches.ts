import { fileURLToPath } from 'node:url';
import { runNode, type Cost } from '../runNode';
import { fastestInTurn } from '../timing';
import type { SpeedRow } from './row';

/** What `roundsOnce` prints. */
export interface RoundCost extends Omit<Cost, 'peakMegabytes'> {
  /** The optimiser's own memory, which the process's peak would hide behind Node's. */
  optimiserBytes: number;
}

/** Slabs of 1,000 and of 100 patches. They are equally thick, so the boundary grows as the rest does. */
const SLABS = [
  [25, 20, 2],
  [10, 5, 2],
];
const MOST = 12;

async function roundOn(slab: number[]): Promise<Cost & RoundCost> {
  const entry = fileURLToPath(new URL('roundsOnce.mjs', import.meta.url));
  const { stdout, peakMegabytes } = await runNode([entry, JSON.stringify(slab)]);
  return { ...(JSON.parse(stdout) as RoundCost), peakMegabytes };
}

export const patches: SpeedRow = {
  caption: 'One round of the optimiser on a wavy slab, with 5 x 5 x 5 points in each patch.',
  headings: ['1,000 patches', '100 patches'],
  async *compare({ rounds }) {
    const [over, under] = await fastestInTurn(
      SLABS.map((slab) => () => roundOn(slab)),
      rounds,
    );
    const growth = over.optimiserBytes / under.optimiserBytes;
    const isLean = Math.max(growth, over.peakMegabytes / under.peakMegabytes) <= MOST;
    const words = `so for memory (the optimiser's own: ${growth.toFixed(1)})`;
    yield { name: 'the median round', over, under, limit: { atMost: MOST }, also: [words, isLean] };
  },
};
