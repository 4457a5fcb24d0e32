import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeGismo } from '../../app/formats/solid/gismo';
import { settingsOf } from '../../main/cli/settings';
import { openProject, saveProject } from '../../main/files/projectFile';
import { version } from '../../package.json';
import { launch, QUICK, smallModel, workplace } from '../support/cli';
import { bentRod, meditText, openSurface } from '../support/shapes';
import { hasJudge, referencePath } from '../support/shared';
import { bulge, warpedPillow } from '../support/solids';

describe('pillowfit fit', () => {
  it('writes every output, and a plain report that check agrees with', async () => {
    const { run, at } = workplace();
    const { code, stdout, stderr } = await run('fit', 'model.mesh', ...QUICK, '-o', 'a.xml', '-o', 'a.g2');
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Proved: .*from the file's labels.*7 patches, 18 interfaces, 232 control points/s);
    expect(stderr).toMatch(/^read .*\nprove .*Wrote a.xml, a.g2/s);
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|█|░/u);
    expect(readdirSync(at()).sort()).toEqual(['a-topology.xinp', 'a.g2', 'a.xml', 'model.mesh']);
    // A fit's patches share their control points, so it has no gap to report.
    const ofBoth = `${stdout}Largest gap      none`;
    for (const line of (await run('check', 'a.g2')).stdout.trim().split('\n')) expect(ofBoth).toContain(line);
  });

  it('writes the same bytes on any number of threads', async () => {
    const { run, at } = workplace();
    writeFileSync(at('rod.mesh'), meditText(bentRod(1, [6, 2, 2])));
    const results = [];
    for (const threads of ['1', '3']) {
      const { stdout } = await run(
        'fit',
        'rod.mesh',
        '--layout=pillow',
        '--max-points=800',
        '--threads',
        threads,
        '-o',
        'a.xml',
        '--json',
      );
      results.push({ ...JSON.parse(stdout), seconds: 0, totalSeconds: 0, file: readFileSync(at('a.xml'), 'utf8') });
    }
    expect(results[0]).toMatchObject({ verdict: 'proved', faces: 'automatic', method: 'refined' });
    expect(results[1]).toEqual(results[0]);
  });

  it.skipIf(!hasJudge())('reports what an independent checker measures', async () => {
    const { run, at } = workplace();
    const ours = JSON.parse((await run('fit', 'model.mesh', ...QUICK, '-o', 'a.xml', '--json')).stdout);
    const judge = launch(process.execPath, [referencePath('judge/judge.mjs'), at('a.xml'), at('model.mesh')]);
    const theirs = JSON.parse((await judge.ended).stdout);
    const figures = ['controlPoints', 'interfaces', 'volume', 'meanScaledJacobian', 'shareAbove05', 'medianSeamAngle'];
    for (const figure of figures) expect(ours[figure] / theirs[figure], figure).toBeCloseTo(1, 8);
    // The judge tessellates the boundary by its curvature and we do so evenly, so the distances agree only to 0.5%.
    for (const figure of ['rmsError', 'maxError']) expect(ours[figure] / theirs[figure], figure).toBeCloseTo(1, 2);
    expect(ours.shareUpTo02).toBeCloseTo(theirs.shareUpTo02, 8);
    expect(ours.minScaledJacobian).toBeCloseTo(theirs.minScaledJacobian, 6);
    expect([ours.verdict, theirs.positive]).toEqual(['proved', true]);
  });

  it('writes a block that is not proved, with a warning and exit code 1', async () => {
    const { run, at } = workplace();
    await run('fit', 'model.mesh', ...QUICK, '--layout=block', '--net=5x4x4', '-o', 'p.pillowfit');
    const { project } = await openProject(at('p.pillowfit'));
    project.runs[0].snapshots.smooth!.points.fill(0, 0, 3);
    await saveProject(at('p.pillowfit'), project);
    const { code, stdout, stderr } = await run('fit', 'p.pillowfit', '--threads=1', '-o', 'a.xml');
    const checked = await run('check', 'a.xml', '--json');
    expect(JSON.parse(checked.stdout)).toMatchObject({ patches: 1, controlPoints: 80, verdict: 'disproved' });
    expect([code, checked.code]).toEqual([1, 1]);
    expect(stdout).toMatch(/^Disproved/);
    expect(stderr).toContain('warning: The Jacobian is not proved positive');
  });

  it('goes on from a project, with its settings and its unchanged stages', async () => {
    const { run, at } = workplace();
    await run('fit', 'model.mesh', ...QUICK, '--face-names', 'a,b,c,d,e,<f>', '-o', 'p.pillowfit');
    const changed = JSON.parse(
      (await run('fit', 'p.pillowfit', '--fairness', '0.5', '-o', 'p.pillowfit', '--json')).stdout,
    );
    expect(Object.keys(changed.seconds)).toEqual(['read', 'smooth', 'prove']);
    const { runs } = (await openProject(at('p.pillowfit'))).project;
    expect(runs.map(({ state, solid }) => [state, solid!.boundaries[5].name])).toEqual([
      ['done', '<f>'],
      ['done', '<f>'],
    ]);
  });

  it('keeps the best solid at a time limit', async () => {
    const { code, stdout } = await workplace().run(
      'fit',
      'model.mesh',
      '--time-limit',
      '0',
      '--tolerance',
      '1e-9',
      '--json',
    );
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { verdict: 'proved', stopped: true }]);
  });

  it('works towards the least quality that is asked for, and says whether it got there', async () => {
    const { run } = workplace();
    // Well above the 0.5 or so that this pillow has unasked, so only work towards it gets there. It costs the box its
    // sharp edges, which is why none is asked for.
    const DEMANDING = 0.58;
    const limits = ['--max-points=1500', '--tolerance=5e-3', '--crease-angle=180', '--threads=1'];
    const fitTo = (quality: number, ...more: string[]) =>
      run('fit', 'model.mesh', ...limits, `--min-quality=${quality}`, ...more);
    const low = JSON.parse((await fitTo(0.1, '--json')).stdout);
    const high = JSON.parse((await fitTo(DEMANDING, '--json')).stdout);
    expect(low).toMatchObject({ minQuality: 0.1, minQualityReached: true });
    expect(high).toMatchObject({ minQuality: DEMANDING, minQualityReached: true, warnings: [] });
    expect(low.minScaledJacobian).toBeLessThan(DEMANDING);

    // Three shells meet at each corner of a pillow, so no pillow comes near 1.
    const { code, stdout, stderr } = await fitTo(0.99);
    expect(code).toBe(0);
    expect(stdout).toMatch(/Least quality +0.99, not met/);
    expect(stderr).toMatch(/warning: .*short of the 0.99 asked for/);
  });

  it('lists only the stages that ran, and warns of a setting that the method ignores', async () => {
    const { run } = workplace();
    const { stderr } = await run('fit', 'model.mesh', '--max-points=300', '--tolerance=0.05', '--fairness=0.3');
    expect(stderr.match(/^\w+(?= +[\d.]+ s )/gm)).toEqual(['read', 'segment', 'start', 'refine', 'prove']);
    expect(stderr).toMatch(/^warning: --fairness is ignored: .*--method paper/m);
    const paper = await run('fit', 'model.mesh', ...QUICK, '--min-quality=0.5', '--max-points=300', '--json');
    expect(JSON.parse(paper.stdout)).toMatchObject({
      minQuality: null,
      minQualityReached: null,
      warnings: [expect.stringMatching(/^--min-quality is ignored/), expect.stringMatching(/^--max-points is ignored/)],
    });
  });

  it('writes a file per patch over no input, and points out those left from a larger solid', async () => {
    const { run, at } = workplace();
    writeFileSync(at('a-12.dat'), meditText(smallModel()));
    const refusal = await run('fit', 'a-12.dat', ...QUICK, '-o', 'a.dat');
    expect(refusal).toMatchObject({ code: 2, stderr: expect.stringMatching(/^error: .*replace the input .*a-12.dat/) });
    const { stderr } = await run('fit', 'model.mesh', ...QUICK, '-o', 'a.dat');
    expect(stderr).toContain('warning: a-12.dat is no part of this solid, which has 7 patches.');
    expect(stderr).toContain('Wrote a-1.dat, a-2.dat, a-3.dat, a-4.dat, a-5.dat, a-6.dat, a-7.dat\n');
    expect(readFileSync(at('a-12.dat'), 'utf8')).toBe(meditText(smallModel()));
  });

  it('takes flags over a base, and auto back to the default', () => {
    const base = { net: [5, 5, 5, 5], tolerance: 0.1, weights: { fairness: 0.3, curveAperture: 0.2 } };
    const settings = settingsOf({ net: 'auto', fairness: 0.4 }, base);
    expect(settings).toMatchObject({ net: undefined, tolerance: 0.1, weights: { fairness: 0.4, curveAperture: 0.2 } });
  });
});

describe('bad input and usage', () => {
  const text = meditText(smallModel());
  const refused = async (args: string[], message: RegExp, content = text) => {
    const { run, at } = workplace();
    writeFileSync(at('model.mesh'), content);
    const { code, stdout, stderr } = await run(...args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(/^error: .*\n(\(Did you mean.*\n)?$/);
    expect(stderr).toMatch(message);
    expect(readdirSync(at())).toEqual(['model.mesh']);
    expect(readFileSync(at('model.mesh'), 'utf8')).toBe(content);
  };

  it.each([
    ['an empty file', '', /empty/],
    ['a file that is cut off', text.slice(0, -200), /line \d+/i],
    ['a word for a number', text.replace(/(Vertices\s+\d+\s+)\S+/, '$1abc'), /line \d+.*abc/i],
    ['an index out of range', text.replace(/(Tetrahedra\s+\d+\s+)\S+/, '$19999'), /line \d+.*9999/i],
    ['an open surface', meditText(openSurface()), /is open/],
  ])('refuses %s', (_, content, message) => refused(['fit', 'model.mesh', '-o', 'a.xml'], message, content));

  it.each([
    ['fit model.mesh -o a.xml --tolerence 1', /unknown option/],
    ['fit model.mesh -o a.xml --tolerance 0,1', /--tolerance/],
    ['fit model.mesh -o a.xml --net 3x4x4x4', /MxNxKxL/],
    ['fit model.mesh -o a.xml --net 5x5x5', /four counts/],
    ['fit model.mesh -o a.xml --threads 0', /from 1 to 256/],
    ['fit model.mesh -o a.xml --solid-aperture 0.7 --solid-orthogonality 0.7', /sum to at most 1/],
    ['fit model.mesh -o a.xml --net 1000x1000x1000x1000', /needs about .* GB of memory/],
    ['fit model.mesh -o a.xml --min-quality 1.5', /--min-quality.*from 0 to 1/],
    ['fit model.mesh -o a.xml --layout pillow --max-patches 6', /--max-patches 7, or --layout block/],
    ['fit model.mesh -o a.xml --layout multiblock --core-size 0.4', /--core-size is only for a pillow/],
    ['fit model.mesh -o a.step', /names no format/],
    ['fit model.mesh -o model.mesh', /would replace the input/],
    ['fit model.mesh -o missing/a.xml', /folder does not exist/],
    ['fit model.mesh a.xml', /-o before an output/],
    ['fit absent.mesh -o a.xml', /no such file/],
    ['fit -o a.xml', /--sample/],
    ['check model.mesh', /not a spline solid/],
    ['fitt', /unknown command/],
  ])('refuses %s', (line, message) => refused(line.split(' '), message));

  it("keeps a name's control characters from the terminal", () => refused(['fit', '\x1b[2J.mesh'], /\ufffd\[2J/));
});

describe('the other commands', () => {
  it('prints the version, and help with examples', async () => {
    const { run } = workplace();
    expect(await run('--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
    expect(await run('--help')).toMatchObject({ code: 0, stdout: expect.stringMatching(/fit.*check.*Examples:/s) });
  });

  it('checks a large solid alike on one thread and on two, and ends them if it is cut short', async () => {
    const { run, at } = workplace();
    const text = writeGismo(warpedPillow(24, bulge, 5));
    writeFileSync(at('a.xml'), text);
    const alone = await run('check', 'a.xml', '--json', '--threads', '1');
    expect([alone.code, JSON.parse(alone.stdout).verdict]).toEqual([0, 'proved']);
    expect(await run('check', 'a.xml', '--json', '--threads', '2')).toEqual(alone);
    writeFileSync(at('a.xml'), text.slice(0, text.length / 2));
    expect(await run('check', 'a.xml', '--threads', '2')).toMatchObject({ code: 2, stdout: '' });
  });
});
