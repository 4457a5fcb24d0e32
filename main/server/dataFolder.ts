import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where this system keeps a program's state, unless PILLOWFIT_HOME names another folder. */
export function defaultDataFolder(): string {
  const { PILLOWFIT_HOME, LOCALAPPDATA, XDG_STATE_HOME } = process.env;
  if (PILLOWFIT_HOME) return PILLOWFIT_HOME;
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Pillowfit');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Pillowfit');
  return join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'pillowfit');
}
