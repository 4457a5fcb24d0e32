import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BASELINE, baselineCli } from '../baseline';
import { paperModels } from '../published';
import type { Cost } from '../runNode';
import type { BenchContext, Model } from '../section';
import { fastestInTurn } from '../timing';
import { CLI, fitBy, named, solidPath, type Comparison, type SpeedRow } from './row';
import { TINY_MODELS } from './tinyModels';

const TINY_DECKS = ['calculix_beamabq9', 'pynastran_Simple_Example'];
/** All the shapes share one yardstick, so it is always the fastest of several runs. */
const YARDSTICK_ROUNDS = 3;

async function beforeAndNow(context: BenchContext, model: Model): Promise<Comparison> {
  context.note(model.name);
  const fits = [baselineCli(), CLI].map((cli) => () => fitBy(cli, model, solidPath(context)));
  const [over, under] = await fastestInTurn(fits, context.rounds);
  return { name: model.name, over, under };
}

/** The baseline's default fit of venus, which stands for "a few seconds" on any machine. */
function fitYardstick(context: BenchContext): Promise<Cost> {
  const [venus] = named(context.all, 'venus');
  if (!venus) throw new Error('This row is measured against venus.mesh, which is not among the models. See --models.');
  return fitBy(baselineCli(), venus, solidPath(context));
}

const sumOf = (costs: Cost[]): Cost => ({
  seconds: costs.reduce((sum, { seconds }) => sum + seconds, 0),
  cpuSeconds: costs.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0),
  peakMegabytes: Math.max(...costs.map(({ peakMegabytes }) => peakMegabytes)),
});

export const six: SpeedRow = {
  caption: "Default fits of the paper's six models.",
  headings: [BASELINE, 'Now'],
  async *compare(context) {
    const each: Comparison[] = [];
    for (const model of paperModels(context.models)) each.push(await beforeAndNow(context, model));
    yield* each;
    if (each.length === 0) return;
    const [over, under] = [sumOf(each.map(({ over }) => over)), sumOf(each.map(({ under }) => under))];
    yield { name: `sum of ${each.length}`, over, under, limit: { atLeast: 3 } };
  },
};

export const creased: SpeedRow = {
  caption: 'Default fits of balls with creases.',
  headings: [BASELINE, 'Now'],
  async *compare(context) {
    for (const model of named(context.models, 'fandisk', 'blade'))
      yield { ...(await beforeAndNow(context, model)), limit: { atLeast: 4 } };
  },
};

export const shapes: SpeedRow = {
  caption: 'Default fits of surfaces of any topology.',
  headings: ['Now', `venus at ${BASELINE}`],
  async *compare(context) {
    if (context.shapes.length === 0) return;
    context.note(`venus at ${BASELINE}`);
    const [under] = await fastestInTurn([() => fitYardstick(context)], Math.max(context.rounds, YARDSTICK_ROUNDS));
    const each: Comparison[] = [];
    for (const model of context.shapes) {
      context.note(model.name);
      const [over] = await fastestInTurn([() => fitBy(CLI, model, solidPath(context))], context.rounds);
      each.push({ name: model.name, over, under, limit: { atMost: 5 } });
    }
    yield* each;
    const middle = each.toSorted((a, b) => a.over.seconds - b.over.seconds)[each.length >> 1];
    yield { ...middle, name: `median of ${each.length}`, limit: { atMost: 1 } };
  },
};

export const tiny: SpeedRow = {
  caption: 'Default fits of the smallest models.',
  headings: ['Now', `venus at ${BASELINE}`],
  async *compare(context) {
    const made = Object.entries(TINY_MODELS).map(([name, [ending, text]]) => {
      const path = join(context.scratch, `${name}.${ending}`);
      writeFileSync(path, text);
      return { name, path };
    });
    for (const model of [...made, ...named(context.meshFiles, ...TINY_DECKS)]) {
      if (!context.wantsModel(model.name)) continue;
      context.note(model.name);
      const fits = [() => fitBy(CLI, model, solidPath(context)), () => fitYardstick(context)];
      const [over, under] = await fastestInTurn(fits, context.rounds);
      yield { name: model.name, over, under, limit: { atMost: 1 } };
    }
  },
};
