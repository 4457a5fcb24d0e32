// Starts the built app and a browser for it. The tests, the benchmarks and the pictures share this.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

/** PILLOWFIT_CHROMIUM, or else the first Chromium on the PATH. */
export const CHROMIUM =
  process.env.PILLOWFIT_CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path)) ??
  'chromium';

const SOFTWARE_RENDERING = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
const OFFLINE = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];

/** @param {string[]} flags */
export const launchChromium = (...flags) =>
  chromium.launch({ executablePath: CHROMIUM, args: [...SOFTWARE_RENDERING, ...OFFLINE, ...flags] });

/**
 * Runs `pillowfit serve` from the project's root.
 * @param {string} home the folder for recent projects and recovery
 */
export async function serve(home, cli = 'dist/main/cli.mjs') {
  const child = spawn(process.execPath, [cli, 'serve', '--port', '0'], {
    env: { ...process.env, PILLOWFIT_HOME: home },
  });
  const exited = once(child, 'exit');
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  if (typeof address !== 'string') throw new Error(`"pillowfit serve" ended: ${log}`);
  return {
    address,
    pid: child.pid,
    log: () => log,
    /** Gives the exit code. @param {NodeJS.Signals} signal */
    end: (signal = 'SIGTERM') => (child.kill(signal), exited.then(([code]) => code)),
  };
}

export const TWO_FRAMES = 'new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))';

/**
 * Waits until the page has loaded and drawn all that it was asked to.
 * @param {import('playwright-core').Page} page
 */
export async function settled(page) {
  await page.evaluate(TWO_FRAMES);
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await page.evaluate(TWO_FRAMES);
  await page.evaluate(TWO_FRAMES);
}

/**
 * Chooses files in the dialog that Ctrl+O opens.
 * @param {import('playwright-core').Page} page
 * @param {Parameters<import('playwright-core').FileChooser['setFiles']>[0]} files
 */
export async function upload(page, files) {
  await page.getByRole('menubar').waitFor();
  const chooser = page.waitForEvent('filechooser');
  // Playwright begins to catch the dialog a moment after it is asked to.
  await settled(page);
  await page.keyboard.press('ControlOrMeta+o');
  await (await chooser).setFiles(files);
}
