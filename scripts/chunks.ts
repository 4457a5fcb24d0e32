import type { Rolldown } from 'vite';

/** The modules whose loading a short command waits for. */
const ROOTS = Object.entries({
  cli: ['main/cli/main.ts'],
  check: ['main/cli/check.ts'],
  fit: ['main/cli/fit.ts'],
  job: ['main/cli/model.ts', 'main/cli/job.ts'],
  proof: ['native-workers/checkWorker.ts'],
  tasks: ['native-workers/worker.ts'],
});

/** Which of the roots import a module, at any remove. A root itself keeps a file of its own. */
function rootsAbove(id: string, context: Rolldown.ChunkingContext): string | null {
  const above = new Set(context.getModuleInfo(id)?.importers);
  for (const one of above) for (const importer of context.getModuleInfo(one)?.importers ?? []) above.add(importer);
  const isAbove = (path: string): boolean => [...above].some((importer) => importer.endsWith(`/${path}`));
  const roots = ROOTS.filter(([, paths]) => paths.some(isAbove));
  return roots.map(([name]) => name).join('-') || null;
}

/**
 * Node takes a millisecond to load a file, however small. Left alone, the bundler splits the code by every entry and
 * command that uses it, and `check` loads 50 files. This splits it by the roots alone, so each loads a few.
 */
export const CODE_SPLITTING: Rolldown.CodeSplittingOptions = {
  includeDependenciesRecursively: false,
  groups: [{ name: rootsAbove }],
};
