import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import { proveSolid } from '../../app/validity/prove';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { length, subtract, type Vector } from '../../app/vector';
import { parseNumber } from '../../renderer/text/numbers';
import { CHROMIUM, launchChromium, settled } from '../../scripts/browser.mjs';
import { warpedPillow } from '../support/solids';
import { hasTool } from '../support/tools';
import { openApp } from './driver';
import { BOX_TEXT, foldedSolid, gismoBytes, pinchedRing, QUICK } from './models';

describe.skipIf(!hasTool(CHROMIUM, '--version'))('the viewer in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  it('brings a worst point into sight that another part of the solid hides, also in a small window', async () => {
    const app = await openApp(browser);
    const { page, button, verdict, viewer } = app;
    await page.setViewportSize({ width: 900, height: 600 });
    // The ring is pinched on its inner side, which the opposite side hides from the normal's direction.
    await app.open('ring.xml', gismoBytes(pinchedRing()));
    await verdict.getByText('Proved valid').waitFor();
    for (const whole of [verdict, button('Export')])
      expect(
        await whole.evaluate((own) => own.scrollWidth <= own.clientWidth && own.getBoundingClientRect().right <= 900),
      ).toBe(true);
    await button('Inspector panel').click();
    await button('Jump to the worst point').click();
    const point = page.getByRole('region', { name: 'Point' });
    const read = await point.innerText();
    await settled(page);
    expect(await page.getByText('hidden').count()).toBe(0);
    await viewer.click();
    expect(await point.innerText()).toBe(read);
    await page.keyboard.press('Escape');
    await viewer.click();
    const positionIn = (text: string) => text.split('\n').at(-1)!.split(', ').map(parseNumber);
    expect(length(subtract(positionIn(await point.innerText()) as Vector, positionIn(read) as Vector))).toBeLessThan(
      0.01,
    );
  });

  it('shows a fold where it is, and warns before exporting it', async () => {
    const app = await openApp(browser);
    const { page, button, verdict } = app;
    await app.open('valid.xml', gismoBytes(warpedPillow(4)));
    await verdict.getByText('Proved valid').waitFor();
    expect(await app.viewerColours()).toMatchObject({
      fold: 0,
      coloured: expect.toSatisfy((share: number) => share > 0.2),
    });

    await app.open('folded.xml', gismoBytes(foldedSolid()));
    await verdict.getByText('Not valid: folded').waitFor();
    await settled(page);
    // From above the solid is a square, folded in its last fifth.
    await page.keyboard.press('5');
    const { fold, coloured, foldX } = await app.viewerColours();
    expect(fold / coloured).toBeCloseTo(0.2, 1);
    expect(foldX).toBeGreaterThan(0.75);
    await button('Switch between light and dark').click();
    await app.expectAccessible();
    const picture = await app.downloadBy(() => button('Save a picture').click());
    expect((await app.coloursOf(picture.bytes)).fold).toBeGreaterThan(0.05);

    await button('Jump to the worst point').click();
    expect(await page.getByRole('region', { name: 'Point' }).innerText()).toMatch(/Scaled Jacobian\s+−1\.000/);
    await page.getByRole('switch', { name: 'Only the poor cells' }).check();
    await page.getByText('1 of 1 cell', { exact: true }).waitFor();
    await app.type('Threshold', '-2');
    await page.getByText('0 of 1 cell', { exact: true }).waitFor();

    await button('Export').click();
    await button('Export for G+Smo').click();
    await page.getByRole('dialog', { name: 'This solid is not proved valid' }).waitFor();
    expect((await app.downloadBy(() => button('Export anyway').click())).name).toBe('folded-solid.xml');
  });

  it('fits and exports without WebGL, and says why the viewer is empty', async () => {
    const plain = await launchChromium('--disable-3d-apis');
    onTestFinished(() => plain.close());
    const app = await openApp(plain);
    await app.open('box.mesh', BOX_TEXT);
    await app.page.getByText('WebGL 2 is not available').waitFor();
    await app.tab('Settings');
    await app.type('Most control points', String(QUICK.maxPoints));
    await app.button('Fit').click();
    await app.button('Export').click();
    await app.page.getByRole('radio', { name: 'GeoPDEs' }).click();
    const { name, bytes } = await app.downloadBy(() => app.button('Export for GeoPDEs').click());
    expect(proveSolid(readSolid(bytes, name), referenceKernel).verdict).toBe('proved');
  });
});
