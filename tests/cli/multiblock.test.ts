import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { listPaths } from '../../app/words';
import { readSolid } from '../../main/library';
import { workplace } from '../support/cli';
import { hollowCube, meditText, torus } from '../support/shapes';

const LOOSE = ['--tolerance=0.01', '--min-quality=0.2'];

function withShapes() {
  const place = workplace();
  writeFileSync(place.at('ring.mesh'), meditText(torus()));
  writeFileSync(place.at('hollow.mesh'), meditText(hollowCube()));
  return place;
}

describe('pillowfit fit, on a model that is no ball', () => {
  it('keeps to --max-patches, writes a file for each, and reports the topology', async () => {
    const { run, at } = withShapes();
    const { code, stdout, stderr } = await run('fit', 'ring.mesh', ...LOOSE, '--max-patches=20', '-o', 'a.dat');
    expect(code).toBe(0);
    expect(stdout).toMatch(/Method +refined, multiblock layout\n/);
    expect(stdout).toMatch(/Topology +genus 1 and 1 shell; the input has genus 1 and 1 shell\n/);
    expect(stdout).not.toContain('Six faces');
    const patches = Number(/(\d+) patches/.exec(stdout)![1]);
    expect(patches).toBeLessThanOrEqual(20);
    expect(readdirSync(at()).filter((name) => name.endsWith('.dat'))).toHaveLength(patches);
    expect(stderr).toContain(`a-${patches}.dat\n`);
  });

  it('names only the first and the last of many files', () => {
    expect(listPaths(Array.from({ length: 40 }, (_, at) => `${at + 1}`))).toBe('1, 2, 3, ..., 38, 39, 40 (40 files)');
  });

  it('says how many patches would do', async () => {
    const { code, stderr } = await withShapes().run('fit', 'ring.mesh', ...LOOSE, '--max-patches=2');
    expect(code).toBe(2);
    expect(Number(/--max-patches (\d+)\D*$/.exec(stderr)?.[1]), stderr).toBeGreaterThan(2);
  });

  it('keeps a proved solid at a time limit, and goes on from the project with the cavity named', async () => {
    const { run, at } = withShapes();
    const stopped = await run('fit', 'hollow.mesh', ...LOOSE, '--time-limit=0', '-o', 'p.pillowfit', '--json');
    const report = { verdict: 'proved', layout: 'multiblock', genus: 0, shells: 2, inputShells: 2 };
    expect(JSON.parse(stopped.stdout)).toMatchObject({ ...report, stopped: true });
    const resumed = await run('fit', 'p.pillowfit', '--face-names=a,b,c,d,e,f', '-o', 'a.xml', '--json');
    expect(JSON.parse(resumed.stdout)).toMatchObject({ ...report, stopped: false });
    expect(JSON.parse(resumed.stdout).seconds).not.toHaveProperty('segment');
    expect((await readSolid(at('a.xml'))).boundaries.map(({ name }) => name)).toEqual([...'abcdef', 'cavity1']);
  });

  it.each([
    '--layout pillow',
    '--layout block',
    '--method paper',
    '--net 5x5x5x5',
    '--core-size 0.4',
    `--corners ${Array(24).fill(0)}`,
  ])('refuses %s, with the remedy', async (option) => {
    const { code, stdout, stderr } = await withShapes().run('fit', 'ring.mesh', ...option.split(' '));
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(new RegExp(`^error: .*1 handle.* ${option.split(' ')[0]} .*only for a ball. Leave it out`));
  });
});
