// A program written against commit 9e9255d, which passes there too. It knows only the built command and library.
// Later releases may add to what it sees. Nothing here may be changed to suit them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { workplace } from '../support/cli';

const pillowfit = await import(new URL('../../dist/main/library.mjs', import.meta.url).href);

const [number, string, boolean] = [Number, String, Boolean].map((type) => expect.any(type));
const numbers = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, number]));
const vector = [number, number, number];
const bounds = { low: vector, high: vector };

const PROOF = {
  verdict: 'proved',
  cells: number,
  disprovedCells: 0,
  undecidedCells: 0,
  witness: null,
  leftHandedPatches: [],
};
const CHECK = {
  ...PROOF,
  patches: 7,
  interfaces: 18,
  ...numbers('controlPoints volume minScaledJacobian meanScaledJacobian shareUpTo02 shareAbove05 medianSeamAngle'),
};
const FIT = {
  ...CHECK,
  ...numbers('rmsError maxError selfCrossings totalSeconds'),
  method: 'refined',
  layout: 'pillow',
  net: [number, number, number, number],
  faces: 'labels',
  meshToSolid: numbers('rms max'),
  solidToMesh: numbers('rms max'),
  fittingError: null,
  tolerance: number,
  toleranceReached: boolean,
  stopped: false,
  warnings: expect.any(Array),
  seconds: numbers('read segment start refine prove'),
};
const PAPER_FIT = {
  ...FIT,
  method: 'paper',
  fittingError: number,
  tolerance: null,
  toleranceReached: null,
  seconds: numbers('read segment parameterize pillow start curves surfaces solids smooth prove'),
};
const STAGES = 'read segment parameterize pillow start curves surfaces solids smooth refine prove'.split(' ');
const SMALLEST = '--method paper --net 4x4x4x4 --threads 1';

/** Runs a command line in a folder that holds model.mesh. */
function shell() {
  const { at, run } = workplace();
  const exitOf = async (line: string) => (await run(...line.split(' '))).code;
  async function jsonOf(line: string) {
    const { code, stdout, stderr } = await run(...line.split(' '), '--json');
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  return { at, exitOf, jsonOf };
}

describe('the command', () => {
  it('fits, checks, exports and inspects, with the same JSON fields', async () => {
    const { at, jsonOf } = shell();
    const limits = '--tolerance 0.01 --max-points 400 --time-limit 1000 --threads 1 --part 1';
    expect(await jsonOf(`fit model.mesh ${limits} -o a.xml --output a.pillowfit -q`)).toMatchObject(FIT);
    expect(await jsonOf('check a.xml --threads 1')).toMatchObject(CHECK);
    expect(await jsonOf('export a.pillowfit --run 1 --format gmsh --density 2 --threads 1 -o b')).toMatchObject({
      ...PROOF,
      run: 'Run 1',
      files: ['b'],
    });
    expect(readFileSync(at('b'), 'utf8')).toMatch(/^\$MeshFormat/);
    expect(await jsonOf('inspect model.mesh --part 1')).toMatchObject({
      ...numbers('vertices tetrahedra triangles otherCells volume parts shells genus'),
      format: 'Medit',
      kind: 'volume',
      bounds,
      partList: [{ part: 1, volume: number, bounds }],
      manifold: true,
      labels: Array(6).fill({ label: number, name: null, triangles: number }),
      repairs: [],
      problems: [],
      fittable: true,
    });
  });

  it('takes every setting of the paper’s method', async () => {
    const { at, jsonOf } = shell();
    const corners = '0,0,0,2,0.4,0,0,1,0,2,1.4,0,0,0,1,2,0.4,1.2,0,1,1,2,1.4,1.2';
    const weights = ['curve-aperture', 'surface-aperture', 'surface-orthogonality', 'solid-aperture']
      .concat('solid-orthogonality', 'fairness')
      .map((name) => `--${name} 0.01`);
    const layout = `--layout pillow --core-size 0.4 --corners ${corners} --face-names inlet,b,c,d,e,f`;
    const report = await jsonOf(`fit model.mesh ${SMALLEST} ${layout} ${weights.join(' ')} -o a.xml --quiet`);
    expect(report).toMatchObject({ ...PAPER_FIT, faces: 'corners', net: [4, 4, 4, 4], warnings: [] });
    expect(readFileSync(at('a.xml'), 'utf8')).toContain('inlet');
    expect(await jsonOf('fit --sample bracket --method paper --layout block --net 12x4x4 --threads 1')).toMatchObject({
      layout: 'block',
      patches: 1,
      net: [12, 4, 4],
    });
  });

  it('fits a batch, with the same rows and columns', async () => {
    const { at, jsonOf } = shell();
    const line = `fit model.mesh ${SMALLEST} --out-dir out --format petiga --csv table.csv`;
    const outputs = [1, 2, 3, 4, 5, 6, 7].map((patch) => expect.stringMatching(`^out.model-${patch}.dat$`));
    const row = { input: 'model.mesh', status: 'proved', outputs, report: PAPER_FIT, error: null };
    expect(await jsonOf(line)).toMatchObject([{ ...row, skipped: false }]);
    expect(await jsonOf(line)).toMatchObject([{ ...row, skipped: true }]);
    expect(readFileSync(at('table.csv'), 'utf8').split('\r\n')[0]).toMatch(
      '\ufeffinput,status,skipped,output,controlPoints,minScaledJacobian,meanScaledJacobian,rmsError,maxError,' +
        'toleranceReached,selfCrossings,totalSeconds,message',
    );
  });

  it('exits 1 for a solid that is not proved, and 2 for bad input or usage', async () => {
    const { at, exitOf } = shell();
    const { solid } = await pillowfit.fit(await pillowfit.readMesh(at('model.mesh')), {
      method: 'paper',
      net: [4, 4, 4, 4],
      threads: 1,
    });
    solid.points[0] += 100;
    await pillowfit.exportSolid(solid, at('folded.xml'));
    writeFileSync(at('open.obj'), 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
    const codes = {
      '--version': 0,
      'serve --port 0 --help': 0,
      'inspect open.obj': 0,
      'check folded.xml': 1,
      'fit open.obj': 2,
      'fit absent.mesh': 2,
      'fit model.mesh --layout other': 2,
    };
    for (const [line, code] of Object.entries(codes)) expect(await exitOf(line), line).toBe(code);
  });
});

describe('the library', () => {
  it('fits, exports, reads and checks', async () => {
    const { at } = workplace();
    const mesh = await pillowfit.readMesh(at('model.mesh'));
    const [signal, stop] = [new AbortController().signal, new AbortController().signal];
    const options = { tolerance: 0.01, maxPoints: 400, faceNames: [...'abcdef'], part: 1, threads: 1, signal, stop };
    const { solid, report } = await pillowfit.fit(mesh, options);
    expect(report).toMatchObject(FIT);
    expect(solid).toMatchObject({
      points: expect.any(Float64Array),
      knotVectors: Array(4).fill({ degree: 3, knots: expect.any(Float64Array) }),
      patches: Array(7).fill({ knotClasses: vector, pointIds: expect.any(Uint32Array) }),
      interfaces: Array(18).fill({
        first: numbers('patch side'),
        second: numbers('patch side'),
        orientation: { axes: vector, sameSense: [boolean, boolean, boolean] },
      }),
      boundaries: options.faceNames.map((name, face) => ({ name, sides: [{ patch: 1 + face, side: 5 }] })),
    });
    const paths = await pillowfit.exportSolid(solid, at('a.g2'), { format: 'g2', onWarning: () => undefined });
    expect(paths).toEqual([at('a.g2'), at('a-topology.xinp')]);
    expect(paths.every(existsSync)).toBe(true);
    expect(await pillowfit.check(await pillowfit.readSolid(at('a.g2')), { threads: 1 })).toMatchObject(CHECK);
    expect(await pillowfit.check(at('a.g2'), { threads: 1 })).toMatchObject(CHECK);
  });

  it('has its samples and its errors', async () => {
    for (const name of ['bone', 'tooth', 'blade', 'bracket'])
      expect(pillowfit.sampleMesh(name).tetrahedra.length).toBeGreaterThan(0);
    await expect(pillowfit.readMesh('absent.stl')).rejects.toBeInstanceOf(pillowfit.InputError);
    expect(pillowfit.WorkerError.prototype).toBeInstanceOf(Error);
  });

  it.each([
    { maxPoints: 400, tolerance: 1e-6 },
    { method: 'paper', layout: 'pillow', net: [4, 4, 4, 4], coreSize: 0.4, weights: { fairness: 0.01 } },
  ])('ends every stage once and in order, with %j', async (options) => {
    const { at } = workplace();
    const events = [];
    const onEvent = (event) => events.push(event);
    const { report } = await pillowfit.fit(await pillowfit.readMesh(at('model.mesh')), {
      ...options,
      threads: 1,
      onEvent,
    });
    const ofType = (wanted: string) => events.filter(({ type }) => type === wanted);
    expect(ofType('stage-ended')).toMatchObject(STAGES.map((stage) => ({ stage, seconds: number, summary: string })));
    const ran = ofType('stage-ended').filter(({ outcome }) => outcome !== 'skipped');
    expect(ofType('stage-started')).toMatchObject(ran.map(({ stage }) => ({ stage })));
    expect(ofType('progress')[0]).toMatchObject({
      ...numbers('fraction iteration energy'),
      stage: string,
      piece: string,
      state: expect.stringMatching(/^(running|done)$/),
    });
    expect(ofType('snapshot')[0]).toMatchObject({ stage: 'segment', snapshot: { segmentation: { source: 'labels' } } });
    expect(ofType('snapshot').at(-1).snapshot.patches).toHaveLength(7);
    if (report.method === 'refined') expect(ofType('best').at(-1).solid.patches).toHaveLength(7);
    expect(ofType('warning').map(({ message }) => message)).toEqual(report.warnings);
  });
});
