// Makes the samples' pictures on the start screen and the manual's screenshot, from real fits in the built app.
// Arguments name the samples to do; without any, it does them all.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium, serve, settled } from './browser.mjs';

/** The viewer's next frame at a card's size. It turns the model there and back, so that a frame is drawn. */
const THUMBNAIL = `new Promise((resolve) => {
  const viewer = document.querySelector('canvas[role=application]');
  viewer.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }));
  // The frame can be read only between its drawing and its display.
  setTimeout(() => {
    viewer.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
    queueMicrotask(() => requestAnimationFrame(() => {
      const card = Object.assign(document.createElement('canvas'), { width: 400, height: 320 });
      const context = Object.assign(card.getContext('2d'), { imageSmoothingQuality: 'high' });
      const scale = 1.12 * Math.min(card.width / viewer.width, card.height / viewer.height);
      const [width, height] = [scale * viewer.width, scale * viewer.height];
      context.drawImage(viewer, (card.width - width) / 2, (card.height - height) / 2, width, height);
      resolve(card.toDataURL('image/webp', 0.85).split(',')[1]);
    }));
  }, 1000);
})`;

const SAMPLES = {
  bone: 'Femur',
  tooth: 'Molar',
  blade: 'Turbine blade',
  bracket: 'Bracket',
  mount: 'Bolted mount',
  vessel: 'Vessel',
};
/** A draft of the vessel could still be a pillow. */
const PRESETS = new Map([
  ['bone', 'Fine'],
  ['vessel', 'Standard'],
]);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SAMPLES);

const home = await mkdtemp(join(tmpdir(), 'pillowfit-pictures-'));
const [server, browser] = [await serve(home), await launchChromium()];
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 810 },
    deviceScaleFactor: 1.5,
    colorScheme: 'dark',
  });
  page.setDefaultTimeout(900_000);
  await page.goto(server.address);
  for (const [name, title] of Object.entries(SAMPLES).filter(([name]) => wanted.includes(name))) {
    await page.getByRole('button', { name: new RegExp(`^${title}`) }).click();
    await page.getByRole('radio', { name: PRESETS.get(name) ?? 'Draft' }).click();
    await page.getByRole('button', { name: 'Fit', exact: true }).click();
    await page.getByText('Run 1 · Result').waitFor();
    await page.getByRole('radio', { name: 'Patch' }).click();
    await settled(page);
    await writeFile(
      `renderer/assets/samples/${name}.webp`,
      Buffer.from(String(await page.evaluate(THUMBNAIL)), 'base64'),
    );
    if (name === 'bone') {
      await page.getByRole('button', { name: 'Show the whole model' }).click();
      await page.getByRole('switch', { name: 'Cut' }).click();
      await page.mouse.move(0, 0);
      await settled(page);
      await page.screenshot({ path: 'docs/images/app.png' });
    }
    await page.getByRole('menuitem', { name: 'File' }).click();
    await page.getByRole('menuitem', { name: 'New project' }).click();
    await page.getByRole('button', { name: 'Don’t save' }).click();
  }
} finally {
  await browser.close();
  await server.end();
  await rm(home, { recursive: true });
}
