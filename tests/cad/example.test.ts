// The worked example of examples/README.md.
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workplace } from '../support/cli';
import { compileWithMfem, hasMfem } from '../support/mfem';
import { hasTool } from '../support/tools';

const [WIDTH, THICKNESS, DIAMETER] = [80, 5, 20];

/** The peak over the applied stress. Pilkey and Pilkey, Peterson's Stress Concentration Factors, chart 4.1. */
const net = 1 - DIAMETER / WIDTH;
const HANDBOOK = (2 + 0.284 * net - 0.6 * net ** 2 + 1.32 * net ** 3) / net;

test.skipIf(!hasMfem() || !hasTool('gmsh', '--version'))(
  "a plate with a hole, from a STEP file, has the handbook's stress concentration in MFEM",
  async () => {
    const { at, run } = workplace();
    const options = { cwd: at(), env: { ...process.env, OPENBLAS_NUM_THREADS: '1' } };
    copyFileSync(join(ROOT, 'examples/plate.geo'), at('plate.geo'));
    execFileSync('gmsh', ['plate.geo', '-parse_and_exit'], options);
    const fitting = run(...'fit plate.step --region clamp=1 --region pull=6 --region bore=7 -o plate.mesh'.split(' '));
    compileWithMfem('examples/elasticity.cpp', at('elasticity'));
    const ended = await fitting;
    expect(ended.code, ended.stderr).toBe(0);
    const { force, peakStress } = JSON.parse(
      `${execFileSync(at('elasticity'), ['plate.mesh', 'clamp', 'pull', 'bore'], options)}`,
    );
    expect(force).toBeCloseTo(WIDTH * THICKNESS, 1);
    expect(Math.abs(peakStress / HANDBOOK - 1)).toBeLessThan(0.03);
  },
);
