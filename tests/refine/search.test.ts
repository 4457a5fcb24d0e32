import { describe, expect, it } from 'vitest';
import { likelyCost } from '../../app/refine/chooseLayout';
import { searchCandidates } from '../../app/refine/search';
import { TRIALS } from '../../app/refine/tuning';
import { warpedPillow } from '../support/solids';

const solid = warpedPillow(4);
const trialOf = (merit: number, rmsDistance: number, minScaledJacobian = 0.4) => ({
  solid,
  merit,
  rmsDistance,
  maxDistance: 5 * rmsDistance,
  minScaledJacobian,
});

/** The candidates that took part in each phase, and the winner. */
async function search(trialFor: (candidate: number) => ReturnType<typeof trialOf>, mayGiveUp = false) {
  const [begun, continued]: number[][] = [[], []];
  const runner = {
    begin: async (candidate) => (begun.push(candidate), { ...trialFor(candidate), untangled: solid }),
    continue: async (candidate, trial) => (continued.push(candidate), { ...trial, merit: candidate === 7 ? -9 : 0 }),
  };
  const [{ candidate: winner }] = await searchCandidates(12, TRIALS.phases, runner, mayGiveUp);
  return { begun: begun.length, continued, winner };
}

describe('the search for a pillow', () => {
  it('ends after two trials if the better is near and sound', async () => {
    expect(await search((candidate) => trialOf(-candidate, 1e-3))).toEqual({ begun: 2, continued: [], winner: 1 });
  });

  it('goes on if it is near but has a poor cell, and lets a finer net decide among rivals', async () => {
    const merits = { 3: 0, 7: 0.05 };
    expect(await search((candidate) => trialOf(merits[candidate] ?? 1, 1e-3, 0.1))).toEqual({
      begun: 12,
      continued: [3, 7],
      winner: 7,
    });
  });

  it('needs no finer net for a leader without a rival', async () => {
    expect(await search((candidate) => trialOf(candidate === 9 ? 0 : 1, 7e-3))).toEqual({
      begun: 12,
      continued: [],
      winner: 9,
    });
  });

  it('leaves a hopeless ball after six trials, but only if other layouts are allowed', async () => {
    expect((await search(() => trialOf(0, 0.03), true)).begun).toBe(6);
    expect((await search(() => trialOf(0, 0.03), false)).begun).toBe(12);
  });
});

it('prefers a layout a little further off to one that crosses itself', () => {
  const costOf = (trial) =>
    likelyCost({ trial, candidate: {} }, { tolerance: 5e-4, minQuality: 0.4, maxPoints: 45_000 });
  expect(costOf({ ...trialOf(0, 4e-4), crosses: true })).toBeGreaterThan(costOf(trialOf(0, 6e-4)));
});
