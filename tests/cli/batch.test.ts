import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatById } from '../../app/formats/solid/formats';
import { batchCsv } from '../../main/cli/batchTable';
import { Claim } from '../../main/cli/ledger';
import { QUICK, smallModel, workplace } from '../support/cli';
import { meditText, openSurface } from '../support/shapes';

describe('a batch', () => {
  it('carries on past a bad input, keeps names apart, and fits again only what changed', async () => {
    const { run, at } = workplace();
    for (const folder of ['more', 'out']) mkdirSync(at(folder));
    writeFileSync(at('more/an open.mesh'), meditText(openSurface()));
    writeFileSync(at('more/model.mesh'), meditText(smallModel(3)));
    writeFileSync(at('more/notes.txt'), 'not a mesh');
    writeFileSync(at('out/model-2.xml'), 'mine');
    const first = await run('fit', 'model.mesh', 'more', '--out-dir', 'out', ...QUICK);
    expect(first.code).toBe(2);
    expect(first.stdout).toMatch(
      /model.mesh +proved +232 .*model.xml\n.*open.mesh +refused\n.*model-3.xml\n\n.*is open.*\n\n2 proved, 1 refused/,
    );
    expect(readFileSync(at('out/model-2.xml'), 'utf8')).toBe('mine');
    expect(readFileSync(at('out/summary.csv'), 'utf8').split('\r\n')[1]).toMatch(
      /^"model.mesh",proved,false,"out.model.xml",232,0\.\d+,/,
    );

    const again = async (...args) => {
      const rows = JSON.parse((await run('fit', '--out-dir', 'out', ...QUICK, '--json', ...args)).stdout);
      return rows.map(({ skipped, outputs }) => `${skipped ? 'kept' : 'fitted'} ${basename(outputs[0])}`);
    };
    writeFileSync(at('out/model.xml'), 'damaged');
    expect(await again('more/model.mesh', './model.mesh')).toEqual(['kept model-3.xml', 'fitted model.xml']);
    writeFileSync(at('more/model.mesh'), meditText(smallModel(4)));
    expect(await again('more/model.mesh', 'model.mesh')).toEqual(['fitted model-3.xml', 'kept model.xml']);
    expect(await again('model.mesh', '--fairness', '0.4')).toEqual(['fitted model.xml']);
  });

  it('gives inputs that claim a name at the same time one each', async () => {
    const { at } = workplace();
    const inputs = ['a', 'b', 'c', 'd'].map(at);
    for (const input of inputs) writeFileSync(input, '');
    const claimAll = async () => {
      const claims = inputs.map((input) => Claim.take(at('out'), 'x', [input], formatById('gismo')));
      return (await Promise.all(claims)).map(({ name }) => name);
    };
    const names = await claimAll();
    expect(names.toSorted()).toEqual(['x', 'x-2', 'x-3', 'x-4']);
    expect(await claimAll()).toEqual(names);
  });

  it('replaces no foreign file with that of a patch, however many patches come', async () => {
    const { at } = workplace();
    const take = (stem: string) => Claim.take(at('out'), stem, [at('model.mesh')], formatById('petiga'));
    mkdirSync(at('out'));
    writeFileSync(at('out/early-300.dat'), 'mine');
    expect((await take('early')).name).toBe('early-2');

    const claim = await take('late');
    await claim.reserve(7);
    for (const path of [...claim.paths(7), at('out/late-20.dat')]) writeFileSync(path, '');
    await (await take('late')).reserve(19);
    await expect((await take('late')).reserve(20)).rejects.toThrow(/late-20.dat: no batch made/);
  });

  it('skips what an earlier release finished, unless more is asked for', async () => {
    const { run, at } = workplace();
    // Written by commit 9e9255d, from this model with these flags. It may not be made again.
    cpSync(new URL('fixtures/earlier-batch', import.meta.url), at('out'), { recursive: true });
    const batch = async (...more: string[]) =>
      JSON.parse(
        (await run('fit', 'model.mesh', ...QUICK, '--format=petiga', '--out-dir=out', '--json', ...more)).stdout,
      );
    const report = { layout: 'pillow', genus: 0, shells: 1, minQuality: null, farthestPoint: null };
    expect(await batch()).toMatchObject([{ skipped: true, outputs: { length: 7 }, report }]);
    const [again] = await batch('--max-patches=9');
    expect([again.status, again.skipped, basename(again.outputs[6])]).toEqual(['proved', false, 'model-7.dat']);
  });

  it.each([
    ['=1+1.stl', `"'=1+1.stl"`],
    ['@a.stl', `"'@a.stl"`],
    ['-a.stl', `"'-a.stl"`],
    ['007', `"'007"`],
    ['1e5', `"'1e5"`],
    ['mar1', `"'mar1"`],
    ['a,"b"\nżółć.stl', `"a,""b""\nżółć.stl"`],
  ])('keeps %j as text in its CSV', (input, cell) => {
    const csv = batchCsv([{ input, status: 'refused', skipped: false, outputs: [], report: null, error: 'No.' }]);
    expect(csv.split('\r\n')[1]).toBe(`${cell},refused,false,"",,,,,,,,,"No."`);
    expect(csv).toMatch(/^\ufeffinput,status,/);
  });
});
