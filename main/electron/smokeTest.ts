import type { BrowserWindow } from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Reply } from '../../app/contract/bridge';
import type { Method } from '../../app/contract/requests';
import { isLive, type AppState, type ProjectState } from '../../app/contract/state';

const SAMPLE = 'bracket';
const SMALL_NET = 600;
const TIME_LIMIT_MS = 300_000;

/** Rejects when the page dies or time is up. */
function failure(window: BrowserWindow): Promise<never> {
  return new Promise((_, reject) => {
    window.webContents.on('render-process-gone', (_event, { reason }) => reject(new Error(`the page ${reason}`)));
    setTimeout(() => reject(new Error('it took too long')), TIME_LIMIT_MS).unref();
  });
}

async function fitSample({ webContents }: BrowserWindow): Promise<string> {
  // Asking from inside the page takes each message through the preload and the IPC, as the app's own go.
  const ask = async (method: Method, params = {}): Promise<unknown> => {
    const call = `window.pillowfit.request(${JSON.stringify({ method, params })})`;
    const reply = (await webContents.executeJavaScript(call)) as Reply;
    if (!reply.ok) throw new Error(reply.message);
    return reply.value;
  };
  const project = async (): Promise<ProjectState> => ((await ask('getState')) as AppState).document as ProjectState;

  await ask('openSample', { name: SAMPLE });
  const { choices, threads, name } = await project();
  await ask('configure', { choices: { ...choices, maxPoints: SMALL_NET }, threads });
  await ask('fit');
  while ((await project()).runs.some(isLive)) await sleep(200);
  const [{ id, report, error }] = (await project()).runs;
  if (report?.verdict !== 'proved') throw new Error(error ?? 'the solid was not proved');
  await ask('getSolid', { run: id });
  const isShown = `document.body.innerText.includes(${JSON.stringify(name)})`;
  while (!(await webContents.executeJavaScript(isShown))) await sleep(200);
  return `The smoke test passed: the ${SAMPLE} sample was fitted with ${report.controlPoints} control points and proved.`;
}

/** Fits a sample in the real window. @returns a line that says so; it throws if anything fails */
export const runSmokeTest = (window: BrowserWindow): Promise<string> =>
  Promise.race([fitSample(window), failure(window)]);
