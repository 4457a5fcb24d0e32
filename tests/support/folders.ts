import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A new folder that lasts as long as the test. Returns the path of a name in it, or of the folder itself. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pillowfit-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (name = '') => join(folder, name);
}
