import { writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { encodeProject } from '../../app/project/archive';
import { openProject } from '../../main/files/projectFile';
import { prepareProjectOutput } from '../../main/files/projectOutput';
import { statIfPresent } from '../../main/files/targets';
import { scratchFolder } from '../support/folders';
import { cubeProject, cubeRun } from './projects';

vi.mock('../../main/files/targets', { spy: true });

test('a project that appears just after its absence was seen keeps its run', async () => {
  const path = scratchFolder()('a.pillowfit');
  const [save, theirs, ours] = [await prepareProjectOutput(path), cubeRun(), cubeRun()];
  [theirs.id, ours.id] = [crypto.randomUUID(), crypto.randomUUID()];
  vi.mocked(statIfPresent).mockImplementationOnce(async () => {
    writeFileSync(path, encodeProject(cubeProject([theirs])));
    return undefined;
  });
  await save(cubeProject([]), ours);
  expect((await openProject(path)).project.runs.map(({ id }) => id)).toEqual([theirs.id, ours.id]);
});
