import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runDesktop } from '../../main/electron/runtime';
import { scratchFolder } from '../support/folders';

/** A checkout whose `electron` package is ours: its installer writes a shell script, or fails. Nothing is downloaded. */
function checkout(runtime?: string) {
  const at = scratchFolder();
  const inPackage = (name: string) => at(`node_modules/electron/${name}`);
  mkdirSync(inPackage('dist'), { recursive: true });
  const write = (path: string, text: string) =>
    `require('fs').appendFileSync(${JSON.stringify(path)}, ${JSON.stringify(text)}, { mode: 0o755 });`;
  const install = runtime ? write(inPackage('dist/electron'), `#!/bin/sh\n${runtime}\n`) : 'process.exit(1);';
  writeFileSync(inPackage('install.js'), write(at('attempts'), 'x') + install);
  const run = (env: NodeJS.ProcessEnv, platform: NodeJS.Platform = 'linux') =>
    runDesktop(['a b.stl'], { root: at(), platform, env, say: () => undefined });
  return { at, run, attempts: () => (existsSync(at('attempts')) ? readFileSync(at('attempts')).length : 0) };
}

describe.skipIf(process.platform === 'win32')('npm start', () => {
  test('looks for a display before it looks for the runtime', async () => {
    const { run, attempts } = checkout('exit 0');
    expect(await run({})).toEqual({ obstacle: 'There is no display' });
    expect(await run({ SSH_CONNECTION: 'yes' }, 'darwin')).toEqual({ obstacle: 'There is no display' });
    expect(attempts()).toBe(0);
  });

  test('fetches the runtime once, and runs it on the checkout', async () => {
    const { at, run, attempts } = checkout('printf "%s|" "$2" "$ELECTRON_RUN_AS_NODE" > "$1/arguments"');
    for (const env of [{ DISPLAY: ':0' }, { WAYLAND_DISPLAY: 'w', ELECTRON_RUN_AS_NODE: '1' }])
      expect(await run(env)).toEqual({ exitCode: 0 });
    expect([attempts(), readFileSync(at('arguments'), 'utf8')]).toEqual([1, 'a b.stl||']);
  });

  test('gives up on a runtime that cannot be had, or cannot start', async () => {
    const { run, attempts } = checkout();
    for (const env of [{ DISPLAY: ':0' }, { DISPLAY: ':0', ELECTRON_SKIP_BINARY_DOWNLOAD: '1' }])
      expect(await run(env)).toEqual({ obstacle: expect.stringMatching(/runtime is missing/) });
    expect(attempts()).toBe(1);
    expect(await checkout('exit 127').run({ DISPLAY: ':0' })).toEqual({ obstacle: 'Electron could not start' });
  });

  test('says so in a line and serves the page instead', async () => {
    const env = { PILLOWFIT_HOME: scratchFolder()(), SSH_CONNECTION: 'yes', ELECTRON_SKIP_BINARY_DOWNLOAD: '1' };
    const child = spawn(process.execPath, ['dist/main/start.mjs'], { env });
    const [[said], [address]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
    const status = await fetch(`${address}`.trim()).then((response) => response.status, String);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect([`${said}`, status]).toEqual([
      expect.stringMatching(/^There is no display, so .* browser instead\.\n/),
      200,
    ]);
  });
});
