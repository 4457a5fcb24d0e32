import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { haveSameModel, PROJECT_ENDING, withRuns, type Project, type Run } from '../../app/project/project';
import { ABSENT, readCurrent, SaveConflict, saveProject } from './projectFile';
import { statIfPresent } from './targets';
import { checkOutputs, type WriteOptions } from './write';

const ATTEMPTS = 30;

/** Adds a run to the project file, or updates it there, and returns the path that was written. */
export type RunSaver = (project: Project, run: Run) => Promise<string>;

async function unusedName(path: string): Promise<string> {
  const stem = path.replace(/\.pillowfit$/i, '');
  for (let copy = 2; ; copy++) {
    const candidate = `${stem}-${copy}${PROJECT_ENDING}`;
    if (!(await statIfPresent(candidate))) return candidate;
  }
}

/**
 * Prepares `path` to take a run, and refuses now a file that is damaged, too new or not writable.
 * A project of the same model keeps its runs, also those that other processes add meanwhile. A project of another
 * model is replaced like any output, unless it was saved after this call: then the run goes to NAME-2.pillowfit.
 */
export async function prepareProjectOutput(path: string, options: WriteOptions = {}): Promise<RunSaver> {
  await checkOutputs([path], options);
  const replaceable = (await readCurrent(path)).stamp;

  return async (project, run) => {
    for (let attempt = 1; ; attempt++) {
      const found = await readCurrent(path);
      let [base, expected] = [project, found.stamp];
      if (found.project && haveSameModel(found.project, project)) {
        const held = new Set(found.project.runs.map(({ id }) => id));
        const missing = project.runs.filter(({ id }) => !held.has(id));
        base = withRuns({ ...found.project, faces: project.faces }, missing);
      } else if (found.project && found.stamp !== replaceable) [path, expected] = [await unusedName(path), ABSENT];
      try {
        await saveProject(path, withRuns(base, [run]), { ...options, expected });
        return path;
      } catch (error) {
        if (!(error instanceof SaveConflict) || attempt === ATTEMPTS) throw error;
        await sleep(randomInt(20, 100 * attempt));
      }
    }
  };
}
