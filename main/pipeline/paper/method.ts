import type { LatticeMap } from '../../../app/paper/volumeMap/map';
import type { Solid } from '../../../app/spline/solid';
import type { Snapshots } from '../../../app/stages/snapshots';
import type { StageContext } from '../context';
import { choosePillow, describePillows, makePillows } from '../faces';
import { StageRunner } from '../stageRunner';
import { fitPieces } from './fitPieces';
import { parameterize } from './parameterize';
import { pillow } from './pillow';
import { smooth } from './smooth';
import { start } from './start';

/** The stages of Lin, Huang and Hu, from six faces to a smoothed solid. */
export async function runPaperMethod(context: StageContext, reuse: Partial<Snapshots>): Promise<void> {
  const stages = new StageRunner(context, reuse);
  const faces = await stages.run('segment', async () => {
    const pillows = await makePillows(context);
    return { snapshot: await choosePillow(context, 'segment', pillows), summary: describePillows(pillows) };
  });
  const segmentation = faces.segmentation!;
  // `reusableSnapshots` offers no map without a lattice.
  const map = (await stages.run('parameterize', () => parameterize(context, segmentation))) as LatticeMap;
  const partition = await stages.run('pillow', () => pillow(context, segmentation, map));
  let solid: Solid = await stages.run('start', () => start(context, segmentation, map, partition));
  for (const stage of ['curves', 'surfaces', 'solids'] as const)
    solid = await stages.run(stage, () => fitPieces(stage)(context, segmentation, map, partition, solid));
  await stages.run('smooth', () => smooth(context, segmentation, map, partition, solid));
  stages.finish();
}
