import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import { toBody } from '../../app/mesh/inspect';
import { decodeProject } from '../../app/project/archive';
import { sidePointIds } from '../../app/spline/solid';
import { boundingBox, pointAt } from '../../app/vector';
import { CHROMIUM, launchChromium, settled } from '../../scripts/browser.mjs';
import { stepText } from '../support/cad';
import { box, meditText } from '../support/shapes';
import { hasTool } from '../support/tools';
import { openApp } from './driver';

describe.skipIf(!hasTool(CHROMIUM, '--version'))('named boundaries in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  it('names two faces of a STEP part, and exports them under a name that is changed after the fit', async () => {
    const app = await openApp(browser);
    const { page, button, verdict, viewer } = app;
    await app.open('bar.step', stepText([{ name: 'bar', low: [0, 0, 0], high: [60, 20, 10] }]));
    await app.tab('Boundaries');
    const list = page.getByRole('list', { name: 'Boundaries' });
    // Seen from the left and from above, the middle of the view is on those faces.
    for (const [at, [name, view, area]] of [
      ['clamp', '3', '200 mm²'],
      ['load', '5', '1,200 mm²'],
    ].entries()) {
      await button('New boundary').click();
      await page.keyboard.press(view);
      await settled(page);
      await viewer.click();
      await list.getByText(area, { exact: true }).waitFor();
      await app.type(`Name of boundary ${at + 1}`, name);
      await button(`Delete ${name}`).waitFor();
    }
    await app.expectAccessible();
    await button('Fit').click();
    await page.getByText('Run 1 · Result').waitFor();
    expect(await verdict.innerText()).toContain('Proved valid');

    const point = page.getByRole('region', { name: 'Point' });
    await settled(page);
    await viewer.click();
    expect(await point.innerText()).toMatch(/Boundary\s+load/);
    await button('Jump to the worst point').click();
    await point.getByText('Worst point').waitFor();

    await app.tab('Boundaries');
    await page.getByRole('radio', { name: 'On the solid' }).click();
    await app.type('Name of boundary 2', 'pressure');
    await button('Export').click();
    await page.getByRole('dialog').getByText('pressure').waitFor();
    const { bytes, name } = await app.downloadBy(() => button('Export for G+Smo').click());
    const solid = readSolid(bytes, name);
    expect(solid.boundaries.map(({ name }) => name)).toEqual(['clamp', 'pressure', 'rest']);
    const heights = solid.boundaries[1].sides.flatMap((side) =>
      Array.from(sidePointIds(solid, side), (id) => solid.points[3 * id + 2]),
    );
    expect(Math.min(...heights)).toBeCloseTo(10, 3);
  });

  it('paints a region on a scan, undoes it, and saves it', async () => {
    const app = await openApp(browser);
    const { page, button, viewer } = app;
    await app.open('scan.mesh', meditText(box([2, 1, 1], [16, 8, 8])));
    await app.tab('Boundaries');
    await page.keyboard.press('5');
    await page.getByRole('radio', { name: 'Brush' }).click();
    await page.getByRole('switch', { name: 'Creases' }).uncheck();
    expect((await app.viewerColours()).coloured).toBe(0);
    await app.drag(viewer, 120, 0);
    await app.type('Name of boundary 1', 'tendon');
    await button('Delete tendon').waitFor();
    expect((await app.viewerColours()).coloured).toBeGreaterThan(0.01);
    await button('Undo').click();
    await button('Undo').click();
    await page.getByText('Mark where a solver').waitFor();
    await button('Redo').click();
    await button('Redo').click();
    await button('Delete tendon').waitFor();

    const saved = await app.downloadBy(() => page.keyboard.press('Control+s'));
    const { mesh, marking } = decodeProject(saved.bytes, saved.name);
    const { positions, triangles } = toBody(mesh);
    const painted = triangles.filter((_, corner) => marking!.ofTriangle[Math.floor(corner / 3)] === 1);
    const { low, high } = boundingBox(Array.from(painted, (vertex) => pointAt(positions, vertex)).flat());
    // The stroke runs along x, on the top, from its middle.
    expect([marking!.names, low[2], high[2]]).toEqual([['tendon'], 1, 1]);
    expect([low[0] > 0.7, high[0] > 1.4, high[1] - low[1] < 0.6]).toEqual([true, true, true]);
  });
});
