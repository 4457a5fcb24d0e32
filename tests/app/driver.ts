import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import type { Browser, Locator } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { serve, settled, upload } from '../../scripts/browser.mjs';
import { scratchFolder } from '../support/folders';

/** A page on a service of its own. The test fails if either logs an error, or a request goes anywhere else. */
export async function openApp(browser: Browser, cli?: string) {
  const server = await serve(scratchFolder()(), cli);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(120_000);
  const faults: string[] = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('dialog', (dialog) => faults.push(`A script opened a dialog: ${dialog.message()}`));
  page.context().on('request', (request) => {
    const url = request.url();
    if (!url.startsWith(server.address) && !/^(blob|data):/.test(url)) faults.push(`A request went to ${url}`);
  });
  onTestFinished(async () => {
    const seen = [...faults];
    await page.close();
    expect(await server.end()).toBe(0);
    expect([seen, server.log()]).toEqual([[], expect.stringMatching(/^Open this address.*\n$/)]);
  });
  await page.goto(server.address);

  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const verdict = page.getByRole('status', { name: 'Verdict' });
  const viewer = page.getByRole('application', { name: 'Viewer', exact: true });

  /** The share of a picture's pixels that have the colour of a fold, and that have any strong colour. */
  const coloursOf = (png: Buffer) =>
    page.evaluate(async (base64) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const shares = { fold: 0, coloured: 0, foldX: 0 };
      for (let at = 0; at < data.length; at += 4) {
        const [red, green, blue] = data.subarray(at, at + 3);
        if (Math.max(red, green, blue) - Math.min(red, green, blue) > 60) shares.coloured += 4 / data.length;
        if (red < 110 || green > 50 || blue > 90) continue;
        shares.fold += 4 / data.length;
        shares.foldX += ((4 / data.length) * ((at / 4) % image.width)) / image.width;
      }
      return { ...shares, foldX: shares.foldX / shares.fold };
    }, png.toString('base64'));

  /** Of the viewer, without the legend and the axes at its foot. */
  async function viewerColours() {
    await settled(page);
    const box = (await viewer.boundingBox())!;
    return coloursOf(await page.screenshot({ clip: { ...box, height: box.height - 100 } }));
  }

  return {
    page,
    button,
    verdict,
    viewer,
    coloursOf,
    open: (name: string, content: string | Buffer) =>
      upload(page, { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) }),
    tab: (name: string) => page.getByRole('tab', { name }).click(),
    async type(name: string, text: string) {
      await page.getByRole('textbox', { name, exact: true }).fill(text);
      await page.keyboard.press('Enter');
    },
    async menu(title: string, item: string) {
      await page.getByRole('menuitem', { name: title, exact: true }).click();
      await page.getByRole('menuitem', { name: item, exact: true }).click();
    },
    async drag(handle: Locator, dx: number, dy: number) {
      const { x, y, width, height } = (await handle.boundingBox())!;
      await page.mouse.move(x + width / 2, y + height / 2);
      await page.mouse.down();
      await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 2 });
      await page.mouse.up();
    },
    async downloadBy(action: () => Promise<unknown>) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    viewerColours,
    /** Selects each of these stages of a run, which must draw something under its caption. */
    async expectStages(run: string, captions: Record<string, string>) {
      for (const [stage, caption] of Object.entries(captions)) {
        await page
          .getByRole('list', { name: 'Stages' })
          .getByRole('button', { name: new RegExp(`^${stage}`) })
          .click();
        await page.getByText(`${run} · ${caption}`).waitFor();
        expect((await viewerColours()).coloured, stage).toBeGreaterThan(0.01);
      }
    },
    async expectAccessible() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ runOnly: ['wcag2a', 'wcag2aa'] })");
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    },
  };
}
