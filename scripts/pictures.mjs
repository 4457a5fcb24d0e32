// Makes the manual's pictures, and the samples' on the start screen, from real fits in the built app.
// Arguments name the sets to make: `tutorial`, or a sample. Without any, it makes them all.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium, serve, settled, upload } from './browser.mjs';

const SAMPLES = {
  bone: 'Femur',
  tooth: 'Molar',
  blade: 'Turbine blade',
  bracket: 'Bracket',
  mount: 'Bolted mount',
  vessel: 'Vessel',
};

/**
 * The viewer's next frame, without the page around it. It turns the model there and back, so that a frame is drawn.
 * @param {{ width: number, height: number, type: string }} picture
 */
const nextFrame = ({ width, height, type }) => `new Promise((resolve) => {
  const viewer = document.querySelector('canvas[role=application]');
  viewer.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }));
  // The frame can be read only between its drawing and its display.
  setTimeout(() => {
    viewer.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
    queueMicrotask(() => requestAnimationFrame(() => {
      const card = Object.assign(document.createElement('canvas'), { width: ${width}, height: ${height} });
      const context = Object.assign(card.getContext('2d'), { imageSmoothingQuality: 'high' });
      const scale = 1.12 * Math.min(card.width / viewer.width, card.height / viewer.height);
      const [width, height] = [scale * viewer.width, scale * viewer.height];
      context.drawImage(viewer, (card.width - width) / 2, (card.height - height) / 2, width, height);
      resolve(card.toDataURL('${type}', 0.85).split(',')[1]);
    }));
  }, 1000);
})`;

const home = await mkdtemp(join(tmpdir(), 'pillowfit-pictures-'));
const [server, browser] = [await serve(home), await launchChromium()];
const page = await browser.newPage({
  viewport: { width: 1280, height: 720 },
  deviceScaleFactor: 1.25,
  colorScheme: 'light',
  reducedMotion: 'reduce',
});

/** @type {(role: 'button' | 'radio' | 'tab' | 'menuitem' | 'switch', name: string | RegExp) => Promise<void>} */
const press = (role, name) => page.getByRole(role, { name, exact: true }).click();

/** @type {(path: string, width: number, height: number) => Promise<void>} */
async function saveViewer(path, width, height) {
  await press('button', 'Frame what is visible');
  await settled(page);
  const type = `image/${path.split('.').at(-1)}`;
  await writeFile(path, Buffer.from(String(await page.evaluate(nextFrame({ width, height, type }))), 'base64'));
}

/** @param {string} step */
const saveStep = (step) => saveViewer(`docs/images/method-${step}.png`, 400, 340);

/** @param {string} name */
async function saveWindow(name) {
  await page.mouse.move(0, 0);
  await settled(page);
  const session = await page.context().newCDPSession(page);
  const { data } = await session.send('Page.captureScreenshot', { format: 'webp', quality: 88 });
  await writeFile(`docs/images/${name}.webp`, Buffer.from(data, 'base64'));
}

async function fit() {
  await press('button', 'Fit');
  await page.getByText('Run 1 · Result').waitFor();
}

/** @type {(stage: string, caption: string) => Promise<void>} */
async function showStage(stage, caption) {
  await press('button', new RegExp(`^${stage}`));
  await page.getByText(`Run 1 · ${caption}`).waitFor();
}

/** What is taken from a sample besides its card, once it is fitted and coloured by patch. */
const EXTRAS = new Map(
  Object.entries({
    async bone() {
      await press('tab', 'Patches');
      await page.getByRole('slider', { name: 'Explode' }).fill('140');
      await saveStep('pillow');
      await press('tab', 'View');
    },
    async mount() {
      await saveStep('fitted');
      await saveWindow('app');
      await showStage('Start', 'Untangled start');
      await saveStep('start');
      await showStage('Segment', 'Straightened shape');
      await saveStep('straightened');
      await press('radio', 'Boxes');
      await saveStep('boxes');
      await showStage('Read', 'Input mesh');
      await saveStep('input');
    },
  }),
);

/** @param {keyof typeof SAMPLES} name */
async function sample(name) {
  await press('button', new RegExp(`^${SAMPLES[name]}`));
  await fit();
  await press('radio', 'Patch');
  await saveViewer(`renderer/assets/samples/${name}.webp`, 400, 320);
  await EXTRAS.get(name)?.();
}

/** The steps of docs/tutorial.md. */
async function tutorial() {
  await upload(page, 'examples/plate.step');
  await press('tab', 'Boundaries');
  const viewer = page.getByRole('application', { name: 'Viewer', exact: true });
  // Each with the key of its view, and how far above the middle its face is, as a share of the viewer's width.
  const faces = [
    { name: 'clamp', view: '3', above: 0 },
    { name: 'pull', view: '4', above: 0 },
    { name: 'bore', view: '0', above: 0.016 },
  ];
  for (const [at, { name, view, above }] of faces.entries()) {
    await press('button', 'New boundary');
    await page.keyboard.press(view);
    await settled(page);
    const { width = 0, height = 0 } = (await viewer.boundingBox()) ?? {};
    await viewer.click({ position: { x: width / 2, y: height / 2 - above * width } });
    await page.getByRole('list', { name: 'Boundaries' }).getByText('mm²').nth(at).waitFor();
    await page.getByRole('textbox', { name: `Name of boundary ${at + 1}` }).fill(name);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: `Delete ${name}` }).waitFor();
  }
  await saveWindow('tutorial-boundaries');
  await fit();
  await press('radio', 'Scaled J');
  await saveWindow('tutorial-result');
  await press('button', 'Export');
  await press('radio', /^MFEM/);
  await saveWindow('tutorial-export');
  await press('button', 'Cancel');
}

try {
  page.setDefaultTimeout(600_000);
  await page.goto(server.address);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['tutorial', ...Object.keys(SAMPLES)]) {
    await (name === 'tutorial' ? tutorial() : sample(/** @type {keyof typeof SAMPLES} */ (name)));
    await press('menuitem', 'File');
    await press('menuitem', 'New project');
    await press('button', 'Don’t save');
  }
} finally {
  await browser.close();
  await server.end();
  await rm(home, { recursive: true });
}
