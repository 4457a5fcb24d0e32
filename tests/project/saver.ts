// A process that saves, for tests that must kill it, limit it or race it: saver MODE SOURCE TARGET [STEP]
import { createHook } from 'node:async_hooks';
import { once } from 'node:events';
import { nextRunLabel } from '../../app/project/project';
import { openProject, saveProject } from '../../main/files/projectFile';
import { prepareProjectOutput } from '../../main/files/projectOutput';

const [mode, source, target, step] = process.argv.slice(2);
const NOBODY = 65534;
const { project } = await openProject(source);

try {
  if (mode === 'add') {
    const save = await prepareProjectOutput(target);
    console.log('ready');
    await once(process.stdin.resume(), 'end');
    for (let round = 0; round < 3; round++) await save(project, { ...project.runs[0], ...nextRunLabel(project.runs) });
  } else {
    if (mode === 'unprivileged' && process.getuid!() === 0) process.setuid!(NOBODY);
    let left = Number(step);
    const dieAtStep = (_id: number, type: string) =>
      /^(FSREQ|FILEHANDLE)/.test(type) && --left === 0 && process.kill(process.pid, mode);
    createHook({ init: dieAtStep }).enable();
    await saveProject(target, project);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
