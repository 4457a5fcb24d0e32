import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The first release, which speeds are ratios to. */
export const BASELINE = '9e9255d';

/**
 * The command line of that commit, built from the history with the packages that are installed now. The build is kept
 * inside the checkout, where it finds them.
 */
export function baselineCli(): string {
  const folder = resolve('.cache', `baseline-${BASELINE}`);
  if (!existsSync(folder)) {
    const source = `${folder}-source`;
    rmSync(source, { recursive: true, force: true });
    mkdirSync(source, { recursive: true });
    try {
      execFileSync('tar', ['-x', '-C', source], { input: archive() });
      execFileSync(process.execPath, [resolve('node_modules/vite/bin/vite.js'), 'build'], { cwd: source });
      renameSync(join(source, 'dist/main'), folder);
    } finally {
      rmSync(source, { recursive: true });
    }
  }
  return join(folder, 'cli.mjs');
}

function archive(): Buffer {
  try {
    return execFileSync('git', ['archive', BASELINE], { maxBuffer: Infinity, stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`Git cannot read commit ${BASELINE}. Run this in a clone with the whole history.`, { cause });
  }
}
