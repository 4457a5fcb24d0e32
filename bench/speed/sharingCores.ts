import { readFileSync } from 'node:fs';
import { THREADS } from '../measureFit';
import { paperModels } from '../published';
import { onOneCore, type Cost } from '../runNode';
import { fastestInTurn } from '../timing';
import { CLI, fitBy, named, solidPath, type SpeedRow } from './row';

/** A shape that takes dozens of patches. */
const MANY_PATCHES = 'joint';
/** Fits so long that starting and compiling are a small part of them. */
const LONG_FITS = ['bunny', 'fandisk', 'sacrum'];

export const threads: SpeedRow = {
  caption:
    "Default fits on one thread and on two. V8's compiler gives a lone thread a second core, unless it is confined.",
  headings: ['One thread', 'Two threads'],
  async *compare(context) {
    const confiner = onOneCore();
    const others = named([...context.shapes, ...context.models], MANY_PATCHES, ...LONG_FITS);
    for (const model of [...paperModels(context.models), ...others]) {
      context.note(model.name);
      const outputs = [solidPath(context, 'one'), solidPath(context, 'two')];
      const fits = [1, THREADS].map((count, at) => () => fitBy(CLI, model, outputs[at], count));
      if (confiner) fits.push(() => fitBy(CLI, model, solidPath(context), 1, confiner));
      const [over, under, confined] = await fastestInTurn(fits, context.rounds);
      const isSame = readFileSync(outputs[0]).equals(readFileSync(outputs[1]));
      yield { name: model.name, over, under, limit: { atLeast: 1.6 }, also: ['the same bytes', isSame] };
      if (confiner) yield { name: `${model.name}, confined to one core`, over: confined, under };
    }
  },
};

export const pair: SpeedRow = {
  caption: 'Two default fits at once, of which the slower is shown, and one alone.',
  headings: ['Two at once', 'Alone'],
  async *compare(context) {
    for (const model of [...named(context.models, 'venus'), ...named(context.shapes, MANY_PATCHES)]) {
      context.note(model.name);
      const fitTo = (name: string): Promise<Cost> => fitBy(CLI, model, solidPath(context, name));
      const both = async (): Promise<Cost> =>
        (await Promise.all([fitTo('one'), fitTo('two')])).reduce((a, b) => (a.seconds > b.seconds ? a : b));
      const [over, under] = await fastestInTurn([both, () => fitTo('one')], context.rounds);
      yield { name: model.name, over, under, limit: { atMost: 2.2 } };
    }
  },
};
