// The worked example of examples/README.md.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assembleSolid } from '../../app/spline/assemble';
import { uniformKnots } from '../../app/spline/knots';
import { exported } from '../export/solids';
import { ROOT, workplace } from '../support/cli';
import { compileWithMfem, hasMfem } from '../support/mfem';
import { patchSolid } from '../support/solids';
import { hasTool } from '../support/tools';

const [LENGTH, WIDTH, THICKNESS, DIAMETER] = [240, 80, 5, 20];

/** The peak over the applied stress. Pilkey and Pilkey, Peterson's Stress Concentration Factors, chart 4.1. */
const net = 1 - DIAMETER / WIDTH;
const HANDBOOK = (2 + 0.284 * net - 0.6 * net ** 2 + 1.32 * net ** 3) / net;

/** The plate in four patches, each from a quarter of the hole to a side. */
function plateByHand() {
  const patches = [0, 1, 2, 3].map((quarter) => {
    const knotVectors = [uniformKnots(12), uniformKnots(12), uniformKnots(4)] as const;
    const { points } = patchSolid([...knotVectors], ([u, v, w]) => {
      const turn = ([x, y]: number[]) => [[x, y], [-y, x], [-x, -y], [y, -x]][quarter]; // prettier-ignore
      const along = Math.round(1e12 * (2 * v - 1)) / 1e12;
      const [x, y] = turn([1, along]);
      const [radius, share] = [DIAMETER / 2 / Math.hypot(1, along), u ** 2 * 0.9 + 0.1 * u];
      return [x * (radius + share * (LENGTH / 2 - radius)), y * (radius + share * (WIDTH / 2 - radius)), THICKNESS * w];
    });
    return { knotVectors: [...knotVectors], points };
  });
  return assembleSolid(patches as never, [
    { name: 'clamp', sides: [{ patch: 2, side: 1 }] },
    { name: 'pull', sides: [{ patch: 0, side: 1 }] },
    { name: 'bore', sides: [0, 1, 2, 3].map((patch) => ({ patch, side: 0 })) },
  ]);
}

describe.skipIf(!hasMfem() || !hasTool('gmsh', '--version'))('a plate with a hole', () => {
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'pillowfit-'));
    compileWithMfem('examples/elasticity.cpp', join(folder, 'elasticity'));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function expectTheHandbooksStress(mesh: string, halvings: number) {
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
    const output = execFileSync(join(folder, 'elasticity'), [mesh, 'clamp', 'pull', 'bore', `${halvings}`], { env });
    const { force, peakStress } = JSON.parse(`${output}`);
    expect(force / (WIDTH * THICKNESS)).toBeCloseTo(1, 2);
    expect(Math.abs(peakStress / HANDBOOK - 1)).toBeLessThan(0.03);
  }

  test("built by hand has the handbook's stress concentration", () => {
    writeFileSync(join(folder, 'plate.mesh'), exported(plateByHand(), 'mfem').files[0].bytes);
    expectTheHandbooksStress(join(folder, 'plate.mesh'), 0);
  });

  test("fitted from a STEP file has the handbook's stress concentration", async () => {
    const { at, run } = workplace();
    copyFileSync(join(ROOT, 'examples/plate.geo'), at('plate.geo'));
    execFileSync('gmsh', ['plate.geo', '-parse_and_exit'], { cwd: at() });
    const ended = await run(
      ...'fit plate.step --region clamp=1 --region pull=6 --region bore=7 -o plate.mesh'.split(' '),
    );
    expect(ended.code, ended.stderr).toBe(0);
    expectTheHandbooksStress(at('plate.mesh'), 1);
  });
});
