/** The process that the row `patches` starts. It fits a flat slab of patches to a wavy one. */
import { setTimeout as sleep } from 'node:timers/promises';
import { tessellateBoundary } from '../../app/measure/skin';
import { DEFAULT_MIN_QUALITY } from '../../app/optimise/constraints';
import { Optimiser } from '../../app/optimise/optimiser';
import { withTarget } from '../../app/optimise/target';
import { fitRound } from '../../app/refine/round';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid } from '../../app/spline/layout';
import { freeSides, type Solid } from '../../app/spline/solid';
import { length, perAxis, pointAt, scale, type Vector } from '../../app/vector';
import { lightenCompiler } from '../../main/compiler';
import { withTeam } from '../../main/pipeline/team';
import { withPool } from '../../main/pool';
import { leadTeam } from '../../native-workers/team';
import { blockGrid } from '../blockGrid';
import { THREADS } from '../measureFit';
import { median } from '../timing';
import type { RoundCost } from './patches';

const POINTS = 5;
/** The first rounds also compile the code, and are left out. */
const [WARM_UP, TIMED] = [3, 7];
/** This thread leads the team, and blocks. The assistant must have been sent its task before that. */
const START_MS = 2000;

const counts = JSON.parse(process.argv[2]) as Vector;

/** Of about a unit diagonal. @param height of the waves, in patches */
function slab(height: number): Solid {
  const solid = layoutSolid(blockGrid(counts), [uniformKnots(POINTS)]);
  for (let point = 0; point < solid.points.length / 3; point++) {
    const [x, y, z] = perAxis((axis) => counts[axis] * pointAt(solid.points, point)[axis]);
    solid.points.set(scale([x, y, z + height * Math.sin(2 * x) * Math.sin(2 * y)], 1 / length(counts)), 3 * point);
  }
  return { ...solid, boundaries: [{ name: 'boundary', sides: freeSides(solid) }] };
}

function timeRounds(optimiser: Optimiser): Omit<RoundCost, 'optimiserBytes'> {
  optimiser.match();
  const rounds = Array.from({ length: WARM_UP + TIMED }, () => {
    const [began, before] = [performance.now(), process.cpuUsage()];
    fitRound(optimiser, { enough: 1e-4, minQuality: DEFAULT_MIN_QUALITY, isFinishing: false });
    const { user, system } = process.cpuUsage(before);
    return [(performance.now() - began) / 1000, (user + system) / 1e6];
  }).slice(WARM_UP);
  return { seconds: median(rounds.map(([seconds]) => seconds)), cpuSeconds: median(rounds.map(([, cpu]) => cpu)) };
}

lightenCompiler();
const surface = tessellateBoundary(slab(0.2), { side: 1, span: 3 });
const cost = await withPool({ threads: THREADS }, (tasks) =>
  withTeam(tasks, async (setup): Promise<RoundCost> => {
    await sleep(START_MS);
    const team = leadTeam(setup);
    const times = withTarget(team, surface, { curves: [], corners: [], planes: [] }, (target) =>
      Optimiser.use(team, { solid: slab(0), target }, timeRounds),
    );
    return { ...times, optimiserBytes: setup.memory.buffer.byteLength };
  }),
);
console.log(JSON.stringify(cost));
