import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../app/errors';
import { solidSchema } from '../../../app/project/geometrySchemas';
import { assembleSolid } from '../../../app/spline/assemble';
import { solidReportSchema } from '../../../app/stages/reportSchema';
import { checkFile } from '../../../main/pipeline/check';
import { exportedText } from '../../export/solids';
import { inlineRunner } from '../../support/runners';
import { pipeQuarters } from '../../support/solids';
import { cubeAt, geometry, MFEM_NODES, multiPatch, read, xml } from './files';

const patches = [...pipeQuarters(2), cubeAt(5)];
const FILES = {
  ...Object.fromEntries(
    (['gismo', 'geopdes', 'mfem', 'g2', 'splinepy'] as const).map((id) => [
      id,
      exportedText(assembleSolid(patches), id),
    ]),
  ),
  base64: xml(...patches.map((patch, id) => geometry(patch, id, true)), multiPatch(0, 2, '0 4 1 3 0 1 2 1 1 1')),
  knotvectors: MFEM_NODES,
};

const STRANGE = '0 -1 1 2 3 7 9 1e9 4294967296 1e308 1e-320 1e999 NaN null 0.5 1/0 # < </xml> <a> " [ {} \0'.split(' ');
/** PILLOWFIT_MUTATIONS asks for more. */
const RUNS = Number(process.env.PILLOWFIT_MUTATIONS ?? 300);
/** A whole check takes far longer than a reading. */
const CHECK_EVERY = 12;

test.each(Object.entries(FILES))('a damaged %s file ends in a report or a clear error', async (_, text) => {
  const words = text.split(/([^\w.+/=-]+)/);
  const place = fc.nat(words.length >> 1).map((at) => Math.min(2 * at, words.length - 1));
  const replacement = fc.oneof(
    fc.constantFrom('', ...STRANGE),
    place.map((at) => words[at]),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const altered = fc
    .array(fc.tuple(fc.noBias(place), replacement), { minLength: 1, maxLength: 2 })
    .map((edits) => edits.reduce((copy, [at, word]) => copy.with(at, word), words).join(''));
  const anywhere = fc.noBias(fc.nat(text.length));
  const spliced = fc.tuple(anywhere, anywhere).map(([end, start]) => text.slice(0, end) + text.slice(start));
  const cut = anywhere.map((end) => text.slice(0, end));
  let [refusals, solids] = [0, 0];
  const property = fc.asyncProperty(fc.oneof(cut, spliced, altered, altered, altered), async (damaged) => {
    try {
      const file = read(damaged);
      solidSchema.parse(file.solid);
      if (solids++ % CHECK_EVERY === 0) solidReportSchema.parse(await checkFile(file, inlineRunner));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|\[object/);
      refusals++;
    }
  });
  await fc.assert(property, { seed: 2, numRuns: RUNS, endOnFailure: true });
  expect(Math.min(refusals, solids)).toBeGreaterThan(5);
});
