import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import type { Mesh } from '../../app/mesh/mesh';
import { assembleSolid } from '../../app/spline/assemble';
import { genusAndShells } from '../../app/spline/boundaryTopology';
import { pointTotal, type Solid } from '../../app/spline/solid';
import { workplace } from '../support/cli';
import { compileWithMfem, hasMfem } from '../support/mfem';
import { mapped, meditText, voxels } from '../support/shapes';
import { pipeQuarters, seeded, withRandomWeights } from '../support/solids';
import { archedRing, AWKWARD_SOLIDS, perforatedPlate, plainBlocks, wholePipe } from './multiblock';
import {
  boundaryCones,
  cellVolumes,
  exactVolume,
  exported,
  lopsidedSolid,
  probesOf,
  relativeGap,
  sum,
  turned,
} from './solids';

const rising = (values: number[]) => values.toSorted((a, b) => a - b);

/** The command's fit of a bent copy of a mesh: the solid as its G+Smo file holds it, and its MFEM file. */
async function fitted(mesh: Mesh) {
  const { at, run } = workplace();
  writeFileSync(at('model.mesh'), meditText(mapped(mesh, ([x, y, z]) => [x, y + 0.03 * x * x, z + 0.05 * x * y])));
  const ended = await run(...'fit model.mesh --tolerance 0.02 --threads 1 -o solid.xml -o solid.mesh'.split(' '));
  expect(ended.code, ended.stderr).toBe(0);
  return { solid: readSolid(readFileSync(at('solid.xml')), 'solid.xml'), bytes: readFileSync(at('solid.mesh')) };
}

/** The power of the cells' size by which an error fell at the last halving. */
const lastRate = (errors: number[]) => Math.log2(errors.at(-2)! / errors.at(-1)!);

describe.skipIf(!hasMfem())('MFEM', () => {
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'pillowfit-'));
    compileWithMfem('tests/export/readers/check_mfem.cpp', join(folder, 'check_mfem'));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function run(bytes: Uint8Array, job: 'load' | 'solve' | 'print', ...rest: string[]) {
    writeFileSync(join(folder, 'solid.mesh'), bytes);
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
    const options = { cwd: folder, env, encoding: 'utf8', maxBuffer: 1e8 } as const;
    return execFileSync(join(folder, 'check_mfem'), [job, 'solid.mesh', ...rest], options);
  }

  // MFEM's own complaints go to the same stream, and would spoil the JSON.
  const check = (...args: Parameters<typeof run>) => JSON.parse(run(...args));

  /** @param held the solid in the file, if that was split: it has more points, and may have more cells */
  function expectToHold(bytes: Uint8Array, solid: Solid, held = solid) {
    const found = check(bytes, 'load');
    expect([found.patches, found.unknowns]).toEqual([held.patches.length, pointTotal(held)]);
    // Mirrored knots hardly change the whole volume, but they do change the cells'.
    expect(relativeGap(rising(found.cellVolumes), rising(cellVolumes(held)))).toBeLessThan(1e-11);
    expect(sum(found.cellVolumes) / exactVolume(solid)).toBeCloseTo(1, 11);
    for (const cones of [found.cones, found.refinedCones])
      expect(relativeGap(cones, boundaryCones(solid))).toBeLessThan(1e-11);
  }

  function expectToLoad(solid: Solid) {
    const { files, warnings } = exported(solid, 'mfem');
    expectToHold(files[0].bytes, solid, warnings.length > 0 ? readSolid(files[0].bytes, 'the file') : solid);
    return warnings;
  }

  test('loads a pillow, also with its patches turned', () => {
    for (const solid of [lopsidedSolid(), turned(lopsidedSolid(), seeded(1))]) expect(expectToLoad(solid)).toEqual([]);
  });

  test.each(Object.entries(AWKWARD_SOLIDS))('loads %s', (_, make) => void expectToLoad(make()));

  test('loads a box of one patch, and an L of three', () => {
    for (const solid of [plainBlocks(1), plainBlocks(3)]) expect(expectToLoad(solid)).toEqual([]);
  });

  test('loads a rational pipe, also one that is split first', () => {
    for (const solid of [assembleSolid(pipeQuarters(4)), wholePipe()]) {
      const { cellVolumes } = check(exported(solid, 'mfem').files[0].bytes, 'load');
      expect(sum(cellVolumes) / (9 * Math.PI)).toBeCloseTo(1, 6);
    }
  });

  test('saves the "knotvectors" form, which reads back as the same patches', () => {
    const solids = [turned(lopsidedSolid(), seeded(1)), turned(perforatedPlate(1, 1), seeded(2))];
    for (const solid of [...solids, withRandomWeights(lopsidedSolid(), 1.2, seeded(3))]) {
      const [{ bytes }] = exported(solid, 'mfem').files;
      const text = run(bytes, 'print');
      expect(text).toContain('FiniteElementSpace');
      const [given, saved] = [bytes, new TextEncoder().encode(text)].map((file) => readSolid(file, 'the file'));
      expect(saved.interfaces).toEqual(given.interfaces);
      expect(relativeGap(probesOf(saved), probesOf(given))).toBeLessThan(1e-13);
    }
  });

  test('loads a ring that no turning of its patches can order', () => {
    expect(expectToLoad(archedRing())).toEqual([expect.stringContaining('14 patches instead of 7')]);
  });

  test('solves on a fitted solid with two handles, at the rates of cubic splines', async () => {
    const { solid, bytes } = await fitted(voxels([10, 6, 2], (i, j) => (i >> 1) % 2 === 0 || j >> 1 !== 1));
    expect(genusAndShells(solid)).toEqual({ genus: 2, shells: 1 });
    expectToHold(bytes, solid);
    const { errors, gradientErrors } = check(bytes, 'solve', '2');
    // Theory gives 4 and 3 in the limit.
    expect(lastRate(errors)).toBeGreaterThan(3.5);
    expect(lastRate(gradientErrors)).toBeGreaterThan(2.5);
  });

  test('solves on a fitted solid with a cavity', async () => {
    const { solid, bytes } = await fitted(voxels([6, 6, 6], (...cell) => cell.some((at) => at >> 1 !== 1)));
    expect(genusAndShells(solid)).toEqual({ genus: 0, shells: 2 });
    expect(solid.boundaries.at(-1)!.name).toBe('cavity1');
    expectToHold(bytes, solid);
    // The first halving is short of the limit, and a second takes a minute. With a wrong boundary the error would stay.
    const { errors, gradientErrors } = check(bytes, 'solve', '1');
    expect(Math.min(lastRate(errors), lastRate(gradientErrors))).toBeGreaterThan(2);
  });
});
