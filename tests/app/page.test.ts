import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import { measureQuality } from '../../app/measure/quality';
import { referenceSampler } from '../../app/measure/referenceSampler';
import { decodeProject } from '../../app/project/archive';
import { genusAndShells } from '../../app/spline/boundaryTopology';
import { proveSolid } from '../../app/validity/prove';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { boundingBox } from '../../app/vector';
import { parseNumber } from '../../renderer/text/numbers';
import { CHROMIUM, launchChromium, settled } from '../../scripts/browser.mjs';
import { faultyBuild } from '../support/faultyBuild';
import { meditText, openSurface, torus } from '../support/shapes';
import { hasTool } from '../support/tools';
import { openApp } from './driver';
import { BOX_TEXT, QUICK } from './models';

const MARKUP = `<img src=x onerror=alert(1)>&amp;"'{{ 1 }}`;

describe.skipIf(!hasTool(CHROMIUM, '--version'))('the page in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  it('takes a mesh to a solver’s file, and loses nothing on the way', async () => {
    const build = faultyBuild();
    const app = await openApp(browser, build.cli);
    const { page, button, verdict, viewer } = app;
    await button('Open a file').waitFor();
    await app.expectAccessible();
    await app.open(`${MARKUP}.mesh`, BOX_TEXT);
    await page.getByRole('heading', { name: MARKUP }).waitFor();

    await app.tab('Settings');
    await app.type('Most control points', '12');
    await page.getByRole('alert').getByText('at least 232').waitFor();
    await app.type('Most control points', String(QUICK.maxPoints));
    await app.type('Tolerance, in units', String(QUICK.tolerance * Math.sqrt(6)));
    await page.getByText('It is 0.2% of the diagonal').waitFor();
    await app.type('Least quality', '0.3');
    await page.getByText('Advanced').click();
    await app.expectAccessible();

    // A corner dropped on another is refused, and one dragged along its edge is kept.
    await app.tab('Layout');
    const [left, front] = [button('Corner 5'), button('Corner 6')];
    await front.waitFor();
    await settled(page);
    const [from, to] = [(await left.boundingBox())!, (await front.boundingBox())!];
    await app.drag(left, to.x - from.x, to.y - from.y);
    await page
      .getByRole('alert')
      .getByText(/orners/)
      .waitFor();
    await page.locator('.busy').first().waitFor({ state: 'detached' });
    await app.drag(front, (from.x - to.x) / 3, (from.y - to.y) / 3);
    await page.getByText('follow the corners that you chose').waitFor();
    await page.keyboard.press('Control+z');
    await page.getByText('own labels').waitFor();
    await button('Redo').click();
    await page.getByText('follow the corners that you chose').waitFor();
    await app.type('Name of face −x', MARKUP);
    await app.expectAccessible();

    // The page is loaded again in the middle of the fit.
    const held = build.holdAt('refine');
    await button('Fit').click();
    await held();
    await page.reload();
    await button('Stop and keep').waitFor();
    build.release();
    await page.getByText('Run 1 · Result').waitFor();
    expect(await verdict.innerText()).toContain('Proved valid');
    const stages = page.getByRole('list', { name: 'Stages' });
    expect(await stages.locator('.title').allInnerTexts()).toEqual(['Read', 'Segment', 'Start', 'Refine', 'Prove']);
    await app.expectStages('Run 1', { Segment: 'Six faces', Refine: 'Refined solid', Start: 'Starting solid' });
    await page.getByRole('img', { name: 'Convergence plot' }).waitFor();
    await button('Show the result').click();
    await page.getByText('Run 1 · Result').waitFor();

    // From the front, the middle of the view is on a shell; after a cut through the middle it is in the core.
    await page.keyboard.press('1');
    const point = page.getByRole('region', { name: 'Point' });
    await viewer.click();
    expect(await point.innerText()).toMatch(/u, v, w\s+\S+ \S+ 1\.0000/);
    await page.getByRole('switch', { name: 'Cut' }).check();
    await viewer.click();
    await expect.poll(() => point.innerText()).toMatch(/Patch\s+0\s/);
    const positionOf = async () =>
      (await point.getByRole('definition').last().innerText()).split(', ').map(parseNumber);
    const [, before] = await positionOf();
    await app.drag(page.getByRole('slider', { name: 'Cut plane' }), 0, 40);
    await viewer.click();
    expect((await positionOf())[1]).toBeLessThan(before - 0.05);
    await app.expectAccessible();

    await button('Export').click();
    await app.expectAccessible();
    const exported = await app.downloadBy(() => button('Export for G+Smo').click());
    const solid = readSolid(exported.bytes, exported.name);
    expect(proveSolid(solid, referenceKernel).verdict).toBe('proved');
    expect(measureQuality(solid, referenceSampler)).toMatchObject({ patches: 7, volume: expect.closeTo(2, 1) });
    expect(solid.boundaries[0].name).toBe(MARKUP);

    await button('Rename Run 1').click();
    await app.type('Name of the run', MARKUP);
    await page.getByText(`${MARKUP} · Result`).waitFor();
    const report = await app.downloadBy(() => app.menu('File', 'Save report…'));
    const inReport = await page.evaluate((html) => {
      const { body, images } = new DOMParser().parseFromString(html.replace(/<meta[^>]*>/g, ''), 'text/html');
      return {
        text: body.textContent,
        images: [...images].map(({ src }) => src.slice(0, 14)),
        bars: body.querySelectorAll('rect').length,
      };
    }, report.bytes.toString());
    expect(inReport).toEqual({
      text: expect.stringContaining(`${MARKUP} of ${MARKUP}.mesh`),
      images: ['data:image/png'],
      bars: 41,
    });

    await page.keyboard.press('Control+Enter');
    await page.getByText('Run 2 · Result').waitFor();
    await app.menu('Run', 'Compare runs');
    await page.getByText(`${MARKUP} · Result`).waitFor();
    expect(await page.getByRole('row', { name: 'det J > 0' }).getByRole('cell').allInnerTexts()).toEqual([
      'Proved',
      'Proved',
    ]);
    expect(await page.getByRole('row', { name: 'Least quality' }).getByRole('cell').allInnerTexts()).toEqual([
      '0.3',
      '0.3',
    ]);
    await button('Delete Run 2').click();
    await button('Delete').click();

    await app.menu('File', 'New project');
    await button('Cancel').click();
    expect(await page.title()).toMatch(/^•/);
    const saved = await app.downloadBy(() => page.keyboard.press('Control+s'));
    expect(decodeProject(saved.bytes, saved.name)).toMatchObject({
      runs: [{ name: MARKUP }],
      faces: { corners: { length: 8 } },
    });
    await app.menu('File', 'New project');
    await page.getByRole('heading', { name: 'Recent projects' }).waitFor();
    await app.open('again.pillowfit', saved.bytes);
    await page.getByText(`${MARKUP} · Result`).waitFor();
    await button('Export').click();
    expect((await app.downloadBy(() => button('Export for G+Smo').click())).bytes.equals(exported.bytes)).toBe(true);
  }, 600_000);

  it('fits, shows, exports and reopens a model with a handle', async () => {
    const app = await openApp(browser);
    const { page, button, verdict } = app;
    await app.open('ring.mesh', meditText(torus()));
    await verdict.getByText('Ready to fit').waitFor();
    await app.tab('Layout');
    await page.getByText('The model has 1 handle, so it gets a multiblock layout').waitFor();
    expect(await page.getByRole('radio', { name: 'Pillow' }).isDisabled()).toBe(true);
    await app.type('Most patches', '60');
    await app.tab('Settings');
    await app.type('Tolerance, in units', String(0.01 * boundingBox(torus().positions).diagonal));
    await app.type('Least quality', '0.2');
    await app.expectAccessible();
    await button('Fit').click();
    await page.getByText('Run 1 · Result').waitFor();
    expect(await verdict.innerText()).toContain('Proved valid');

    await app.expectStages('Run 1', { Start: 'Untangled start', Segment: 'Straightened shape' });
    await page.getByRole('radio', { name: 'Boxes' }).click();
    await page.getByText('Run 1 · Boxes').waitFor();
    expect((await app.viewerColours()).coloured).toBeGreaterThan(0.01);
    await button('Show the result').click();
    await app.tab('Patches');
    await button('Min. scaled J').click();
    await page.getByRole('row').nth(1).click();
    const least = await page.getByText('Min. scaled J, sampled').locator('..').getByRole('definition').innerText();
    expect(await page.getByRole('region', { name: 'Point' }).innerText()).toMatch(
      new RegExp(`Scaled Jacobian\\s+${least}`),
    );
    expect(await page.locator('tr[aria-current=true]').innerText()).toContain(least);
    await page.keyboard.press('Escape');
    await page.getByRole('textbox', { name: 'Find patches' }).fill('0-2');
    const whole = (await app.viewerColours()).coloured;
    await button('Only these').click();
    expect((await app.viewerColours()).coloured).toBeLessThan(0.95 * whole);
    await app.expectAccessible();

    await button('Export').click();
    const exported = await app.downloadBy(() => button('Export for G+Smo').click());
    const solid = readSolid(exported.bytes, exported.name);
    expect(genusAndShells(solid)).toEqual({ genus: 1, shells: 1 });
    const saved = await app.downloadBy(() => page.keyboard.press('Control+s'));
    expect(decodeProject(saved.bytes, saved.name).runs[0].settings.maxPatches).toBe(60);
    await app.menu('File', 'New project');
    await app.open('again.pillowfit', saved.bytes);
    await app.expectStages('Run 1', { Segment: 'Straightened shape' });

    await app.tab('Layout');
    await button(/^Layout 1/)
      .locator('img')
      .waitFor();
    await button(/^Layout 1/).click();
    await page.getByText('Layout 1 · ').waitFor();
    await app.expectAccessible();
    await button('Fit').click();
    await button('Run 2 layout 1').waitFor();
  });

  it('shows the paper’s stages of a default run from project version 1', async () => {
    const app = await openApp(browser);
    await app.open('old.pillowfit', readFileSync(new URL('../project/fixtures/version-1.pillowfit', import.meta.url)));
    for (const run of ['Run 1', 'Stopped early', 'Run 2']) await app.button(new RegExp(`^${run}`)).click();
    await app.page.getByText('Run 2 · Result').waitFor();
    await app.expectStages('Run 2', {
      Segment: 'Six faces',
      Parameterize: 'Parameter cube',
      Pillow: 'Sub-volumes',
      Start: 'Starting solid',
      Refine: 'Refined solid',
      Curves: 'Fitted curves',
    });
  });

  it('explains a bad file, marks a model that cannot be fitted, and cancels a fit', async () => {
    const build = faultyBuild();
    const app = await openApp(browser, build.cli);
    const { page, button, verdict } = app;
    await button(/^Molar/).click();
    const held = build.holdAt('refine');
    await button('Fit').click();
    await held();
    await button('Cancel').click();
    await verdict.getByText('Ready to fit').waitFor();
    await page.getByText('There are no runs yet').waitFor();

    await app.open('cut.mesh', BOX_TEXT.slice(0, 200));
    expect(await page.getByRole('alert').innerText()).toContain('cut.mesh');
    expect(await page.title()).toBe('tooth – Pillowfit');

    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'open.mesh'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, meditText(openSurface()));
    await verdict.getByText('Cannot be fitted').waitFor();
    await page.getByText('Fill the holes').waitFor();
    await page.getByText('Problem 1', { exact: true }).waitFor();
    expect((await app.viewerColours()).fold).toBeGreaterThan(0);
    expect(await button('Fit').isDisabled()).toBe(true);
    await button('Wrap in a new surface').click();
    await page.getByText('Wrapped the model').waitFor();
  });
});
