import { afterAll, expect, it } from 'vitest';
import { toBody } from '../../app/mesh/inspect';
import { LEVEL } from '../../app/refine/tuning';
import { parseSettings } from '../../app/stages/settings';
import { fit } from '../../main/pipeline/fit';
import { readMeshFile } from '../../main/readModel';
import { builtPool } from '../support/runners';
import { hasReferenceData, referencePath } from '../support/shared';

const tasks = builtPool(2);
afterAll(() => tasks.close());

it.skipIf(!hasReferenceData)('soon gives up a pillow whose minimum costs it the tolerance', async () => {
  const { mesh } = await readMeshFile(referencePath('mesh-files/pynastran_Simple_Example.bdf'));
  let finishingRounds = 0;
  const onEvent = (event) => {
    if (event.type === 'progress' && /^[\d,]+ points, finished/.test(event.piece)) finishingRounds = event.iteration;
  };
  const { report } = await fit(toBody(mesh), parseSettings({}), { tasks, onEvent });
  expect(finishingRounds).toBeGreaterThan(0);
  expect(finishingRounds).toBeLessThan(LEVEL.mostRounds / 2);
  expect(report).toMatchObject({ layout: 'multiblock', toleranceReached: true, minQualityReached: true });
});
