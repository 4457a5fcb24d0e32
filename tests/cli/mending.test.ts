import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BOX_XML, modelXml, threeMf } from '../formats/mesh/generated';
import { QUICK, smallModel, workplace } from '../support/cli';
import { meditText, surfaceOnly, without } from '../support/shapes';

/** Those of the small model, which spare a fit the search for them. */
const CORNERS = '0,0,0,2,0.4,0,0,1,0,2,1.4,0,0,0,1,2,0.4,1.2,0,1,1,2,1.4,1.2';

it('warns of a repair in a fit, refuses it on request, and wraps no project that has runs', async () => {
  const { run, at } = workplace();
  writeFileSync(at('holed.mesh'), meditText(without(surfaceOnly(smallModel()), (_, triangle) => triangle === 0)));
  const [fitted, refused] = await Promise.all([
    run('fit', 'holed.mesh', ...QUICK, `--corners=${CORNERS}`, '--json', '-o', 'holed.pillowfit'),
    run('fit', 'holed.mesh', '--no-repair'),
  ]);
  expect(JSON.parse(fitted.stdout).warnings.join()).toMatch(/Filled 1 hole/);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/open, with 1 hole.*--no-repair/) });
  expect(await run('fit', 'holed.pillowfit', '--wrap')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/Leave out --wrap/),
  });
});

it('takes a 3MF file for a mesh, and a TetGen set for one model of a batch', async () => {
  const { run, at } = workplace();
  writeFileSync(at('box.3mf'), threeMf(modelXml(`<object id="1">${BOX_XML}</object>`)));
  expect(JSON.parse((await run('inspect', 'box.3mf', '--json')).stdout)).toMatchObject({ format: '3MF', volume: 6 });
  mkdirSync(at('set'));
  for (const ending of ['node', 'ele', 'face']) writeFileSync(at(`set/a.1.${ending}`), '');
  const rows = JSON.parse((await run('fit', 'set', '--out-dir', 'out', '--json')).stdout);
  expect(rows).toMatchObject([{ input: expect.stringMatching(/a\.1\.ele$/) }]);
});
