import type { BrowserWindow } from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Reply } from '../../app/contract/bridge';
import type { Method } from '../../app/contract/requests';
import { isLive, type AppState, type ProjectState } from '../../app/contract/state';

const SAMPLE = 'bracket';
const SMALL_NET = 600;
const TIME_LIMIT_MS = 300_000;
const DRAWING_MS = 300;
const LEAST_DRAWN_SHARE = 0.01;
/** Software rendering may take seconds for its first frame. */
const MOST_LOOKS = 30;

/** Rejects when the page dies or time is up. */
function failure(window: BrowserWindow): Promise<never> {
  return new Promise((_, reject) => {
    window.webContents.on('render-process-gone', (_event, { reason }) => reject(new Error(`the page ${reason}`)));
    setTimeout(() => reject(new Error('it took too long')), TIME_LIMIT_MS).unref();
  });
}

/** The share of the window that changes when the viewer's canvas is hidden, which is the share that it has drawn on. */
async function drawnShare({ webContents }: BrowserWindow): Promise<number> {
  const pictureWith = async (visibility: string): Promise<Buffer> => {
    await webContents.executeJavaScript(`document.querySelector('canvas').style.visibility = '${visibility}'`);
    await sleep(DRAWING_MS);
    return (await webContents.capturePage()).toBitmap();
  };
  const [without, drawn] = [await pictureWith('hidden'), await pictureWith('visible')];
  return drawn.filter((value, at) => value !== without[at]).length / drawn.length;
}

async function fitSample(window: BrowserWindow): Promise<string> {
  const { webContents } = window;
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
  for (let look = 1; (await drawnShare(window)) < LEAST_DRAWN_SHARE; look++)
    if (look === MOST_LOOKS) throw new Error('the viewer is empty');
  return `The smoke test passed: the ${SAMPLE} sample was drawn, fitted with ${report.controlPoints} control points and proved.`;
}

/** Fits a sample in the real window. @returns a line that says so; it throws if anything fails */
export const runSmokeTest = (window: BrowserWindow): Promise<string> =>
  Promise.race([fitSample(window), failure(window)]);
