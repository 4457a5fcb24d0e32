import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Service } from '../service/service';
import type { Host } from '../service/host';

/** What the host needs of Electron's `process`. */
export type Launch = Pick<NodeJS.Process, 'argv' | 'platform'> & { defaultApp?: boolean };

export const SMOKE_TEST_FLAG = '--smoke-test';

/** The file named on the command line. Chromium adds switches of its own, and Linux desktops may give a URL. */
export function fileArgument({ argv, defaultApp }: Launch): string | undefined {
  // Before it come the program and, when that is the bare runtime, the app's folder.
  const file = argv.filter((argument) => !argument.startsWith('-')).at(defaultApp ? 2 : 1);
  return file && (file.startsWith('file://') ? fileURLToPath(file) : resolve(file));
}

/**
 * Loads the service from outside the app's archive. The worker and piscina are found relative to it, so the threads
 * start from ordinary files.
 */
export async function loadService(appPath: string, host: Host): Promise<Service> {
  const file = resolve(appPath.replace(/\.asar$/, '.asar.unpacked'), 'dist/main/service.mjs');
  const built = (await import(/* @vite-ignore */ pathToFileURL(file).href)) as { Service: typeof Service };
  return new built.Service(host);
}
