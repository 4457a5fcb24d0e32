import { describe, expect, it } from 'vitest';
import { launch, workplace } from '../support/cli';
import { hasJudge, referencePath, referenceUrl } from '../support/shared';

describe.skipIf(!hasJudge())('a default fit of a reference model', () => {
  it.each(['tooth', 'duck'])('meets the independent judge’s targets for %s', async (name) => {
    const { at, run } = workplace();
    const model = referencePath(`models/${name}.mesh`);
    expect(await run('fit', model, '-o', 'a.xml')).toMatchObject({ code: 0 });
    const judged = await launch(process.execPath, [referencePath('judge/judge.mjs'), at('a.xml'), model]).ended;
    const { sets, shortfalls } = await import(referenceUrl('judge/targets.mjs').href);
    expect(shortfalls(JSON.parse(judged.stdout), sets.models.targets[name])).toEqual([]);
  });
});
