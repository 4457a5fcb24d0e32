import { readFileSync } from 'node:fs';
import { THREADS } from '../measureFit';
import { paperModels } from '../published';
import type { Cost } from '../runNode';
import { fastestInTurn } from '../timing';
import { CLI, fitBy, named, solidPath, type SpeedRow } from './row';

/** A shape that takes well over a hundred patches. */
const MANY_PATCHES = 'joint';

export const threads: SpeedRow = {
  caption: 'Default fits on one thread and on two.',
  headings: ['One thread', 'Two threads'],
  async *compare(context) {
    for (const model of [...paperModels(context.models), ...named(context.shapes, MANY_PATCHES)]) {
      context.note(model.name);
      const outputs = [solidPath(context, 'one'), solidPath(context, 'two')];
      const fits = [1, THREADS].map((count, at) => () => fitBy(CLI, model, outputs[at], count));
      const [over, under] = await fastestInTurn(fits, context.rounds);
      const isSame = readFileSync(outputs[0]).equals(readFileSync(outputs[1]));
      yield { name: model.name, over, under, limit: { atLeast: 1.6 }, also: ['the same bytes', isSame] };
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
