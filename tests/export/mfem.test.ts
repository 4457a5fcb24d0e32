import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import { pointTotal, type Solid } from '../../app/spline/solid';
import { ROOT } from '../support/cli';
import { seeded } from '../support/solids';
import { hasTool } from '../support/tools';
import { archedRing, AWKWARD_SOLIDS } from './multiblock';
import { boundaryCones, cellVolumes, exactVolume, exported, lopsidedSolid, relativeGap, sum, turned } from './solids';

/** Where conda-forge's MFEM is installed. */
const PREFIX = process.env.PILLOWFIT_MFEM ?? join(ROOT, '.cache/mfem');
const COMPILE = ['-std=c++17', `-I${PREFIX}/include`];
const LINK = [`-L${PREFIX}/lib`, `-Wl,-rpath,${PREFIX}/lib`, '-lmfem', '-lmpi'];

const rising = (values: number[]) => values.toSorted((a, b) => a - b);

describe.skipIf(!hasTool('g++', ...COMPILE, '-E', '-xc++', `${PREFIX}/include/mfem.hpp`))('MFEM', () => {
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'pillowfit-'));
    const source = join(ROOT, 'tests/export/readers/check_mfem.cpp');
    execFileSync('g++', [...COMPILE, source, '-o', join(folder, 'check_mfem'), ...LINK]);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function check(bytes: Uint8Array, job: 'load' | 'solve', ...rest: string[]) {
    writeFileSync(join(folder, 'solid.mesh'), bytes);
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
    const options = { cwd: folder, env, encoding: 'utf8', maxBuffer: 1e8 } as const;
    // MFEM's own complaints go to the same stream, and would spoil the JSON.
    return JSON.parse(execFileSync(join(folder, 'check_mfem'), [job, 'solid.mesh', ...rest], options));
  }

  function expectToLoad(solid: Solid) {
    const { files, warnings } = exported(solid, 'mfem');
    const found = check(files[0].bytes, 'load');
    // A split adds points, and may add cells.
    const held = warnings.length > 0 ? readSolid(files[0].bytes, 'the file') : solid;
    expect([found.patches, found.unknowns]).toEqual([held.patches.length, pointTotal(held)]);
    // Mirrored knots hardly change the whole volume, but they do change the cells'.
    expect(relativeGap(rising(found.cellVolumes), rising(cellVolumes(held)))).toBeLessThan(1e-11);
    expect(sum(found.cellVolumes) / exactVolume(solid)).toBeCloseTo(1, 11);
    for (const cones of [found.cones, found.refinedCones])
      expect(relativeGap(cones, boundaryCones(solid))).toBeLessThan(1e-11);
    return warnings;
  }

  test('loads a pillow, also with its patches turned', () => {
    for (const solid of [lopsidedSolid(), turned(lopsidedSolid(), seeded(1))]) expect(expectToLoad(solid)).toEqual([]);
  });

  test.each(Object.entries(AWKWARD_SOLIDS))('loads %s', (_, make) => void expectToLoad(make()));

  test('loads a ring that no turning of its patches can order', () => {
    expect(expectToLoad(archedRing())).toEqual([expect.stringContaining('14 patches instead of 7')]);
  });
});
