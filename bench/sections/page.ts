import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CDPSession, Page } from 'playwright-core';
import { exportSolid } from '../../app/formats/solid/exportSolid';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout } from '../../app/spline/layout';
import { pointTotal, type Solid } from '../../app/spline/solid';
import { pointAt } from '../../app/vector';
import { formatCount } from '../../app/words';
import { launchChromium, serve, settled, TWO_FRAMES, upload } from '../../scripts/browser.mjs';
import { blockGrid } from '../blockGrid';
import type { BenchContext, Table } from '../section';

const MOVES = 20;
const ROUNDS = 20;
const IDLE_SECONDS = 5;

/** Counts the page's calls of WebGL's draw function, and its requests for a frame. */
const COUNTERS = `
  window.counts = { draws: 0, frames: 0 };
  const counted = (owner, name, count) => {
    const original = owner[name];
    owner[name] = function (...input) { counts[count]++; return original.apply(this, input); };
  };
  counted(WebGL2RenderingContext.prototype, 'drawElements', 'draws');
  counted(window, 'requestAnimationFrame', 'frames');`;

/** Shears and bulges a solid, so that its scaled Jacobians fill the histogram. */
function warped(solid: Solid): Solid {
  for (let point = 0; point < solid.points.length / 3; point++) {
    const [x, y, z] = pointAt(solid.points, point);
    solid.points.set([x + 0.15 * Math.sin(4 * z), y + 0.1 * Math.sin(5 * x), 1.3 * z + 0.2 * x * y], 3 * point);
  }
  return solid;
}

const largePillow = (): Solid => warped(layoutSolid(pillowLayout(0.5), [24, 24, 24, 11].map(uniformKnots)));

/** A warped cube of 10 x 10 x 10 patches, each of eight cells. */
const manyPatches = (): Solid => warped(layoutSolid(blockGrid([10, 10, 10]), [uniformKnots(5)]));

async function metric(session: CDPSession, name: string): Promise<number> {
  return (await session.send('Performance.getMetrics')).metrics.find((entry) => entry.name === name)!.value;
}

/** The median and the greatest CPU time of the page's thread, for all that follows from one move. */
async function timeMoves(page: Page, session: CDPSession, move: (share: number) => Promise<void>): Promise<string[]> {
  const times: number[] = [];
  for (let step = 0; step < MOVES; step++) {
    await settled(page);
    const before = await metric(session, 'TaskDuration');
    await move((step + 0.5) / MOVES);
    await page.evaluate(TWO_FRAMES);
    times.push(1000 * ((await metric(session, 'TaskDuration')) - before));
  }
  times.sort((a, b) => a - b);
  return [times[MOVES / 2], times.at(-1)!].map((time) => time.toFixed(1));
}

async function timeSolid(page: Page, session: CDPSession, solid: Solid): Promise<Table['rows']> {
  const [{ bytes }] = exportSolid(solid, 'gismo');
  const name = `${formatCount(solid.patches.length)} patches, ${formatCount(pointTotal(solid))} control points`;
  await upload(page, { name: `${name}.xml`, mimeType: 'text/xml', buffer: Buffer.from(bytes) });
  await page.getByRole('heading', { name }).waitFor();
  await page.getByRole('switch', { name: 'Cut' }).check();
  const slide = async (slider: string): Promise<string[]> => {
    const { x, y, width, height } = (await page.getByRole('slider', { name: slider }).boundingBox())!;
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    const times = await timeMoves(page, session, (share) => page.mouse.move(x + share * width, y + height / 2));
    await page.mouse.up();
    return times;
  };
  const rows = [['The cut plane', ...(await slide('Position of the cut'))]];
  await page.getByRole('radio', { name: 'By whole cells' }).click();
  rows.push(['The cut by cells', ...(await slide('Position of the cut'))]);
  await page.getByRole('switch', { name: 'Cut' }).uncheck();
  rows.push(['The threshold', ...(await slide('Threshold on the histogram'))]);
  return rows.map((row) => [name, ...row]);
}

async function* interaction(page: Page, session: CDPSession): AsyncIterable<Table> {
  const rows: Table['rows'] = [];
  for (const solid of [largePillow(), manyPatches()]) rows.push(...(await timeSolid(page, session, solid)));
  yield {
    caption: `CPU time of the page's thread (script, style and layout) for each of ${MOVES} moves.`,
    headings: ['Solid', 'Moved', 'Median, ms', 'Greatest, ms'],
    rows,
  };

  const during = async (what: string, action: () => Promise<unknown>): Promise<(string | number)[]> => {
    await page.evaluate('counts = { draws: 0, frames: 0 }');
    await action();
    await sleep(1000 * IDLE_SECONDS);
    return [what, ...Object.values(await page.evaluate<Record<string, number>>('counts'))];
  };
  yield {
    caption: `What the page draws in ${IDLE_SECONDS} seconds.`,
    headings: ['After', 'Draw calls', 'Frames requested'],
    rows: [
      await during('Nothing', () => sleep(0)),
      await during('Moving the pointer over the model', () => page.mouse.move(640, 360, { steps: 10 })),
      await during('One step of the wheel', () => page.mouse.wheel(0, 100)),
    ],
  };
}

async function closeDocument(page: Page): Promise<void> {
  await page.getByRole('menuitem', { name: 'File' }).click();
  await page.getByRole('menuitem', { name: 'New project' }).click();
}

async function memory(page: Page, session: CDPSession, servicePid: number, note: BenchContext['note']): Promise<Table> {
  const rows: Table['rows'] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    note(`open, fit and close, round ${round}`);
    await page.getByRole('button', { name: /^Bracket/ }).click();
    await page.getByRole('tab', { name: 'Settings' }).click();
    await page.getByRole('textbox', { name: 'Most control points' }).fill('1000');
    await page.getByRole('button', { name: 'Fit', exact: true }).click();
    await page.getByText('Run 1 · Result').waitFor();
    await settled(page);
    await closeDocument(page);
    await page.getByRole('button', { name: 'Don’t save' }).click();
    await page.getByRole('button', { name: 'Open a file' }).waitFor();
    if (round > 1 && round % 5 > 0) continue;
    for (let pass = 0; pass < 3; pass++) await sleep(300).then(() => session.send('HeapProfiler.collectGarbage'));
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    const serviceKilobytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(servicePid)]));
    rows.push([
      round,
      ...[usedSize, backingStorageSize].map((bytes) => (bytes / 1e6).toFixed(1)),
      await metric(session, 'Nodes'),
      await metric(session, 'JSEventListeners'),
      formatCount(serviceKilobytes / 1000),
    ]);
  }
  return {
    caption:
      'Memory after rounds of opening the bracket sample, fitting 1,000 control points and closing it. The page is measured after a garbage collection, and the service as it is.',
    headings: ['Round', 'Page heap, MB', 'Page arrays, MB', 'DOM nodes', 'Listeners', 'Service resident, MB'],
    rows,
  };
}

/** How quickly the viewer answers, when it draws, and whether the app's memory grows. */
export async function* page({ scratch, note }: BenchContext): AsyncIterable<Table> {
  const browser = await launchChromium();
  const server = await serve(scratch);
  try {
    const tab = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    tab.setDefaultTimeout(300_000);
    await tab.addInitScript(COUNTERS);
    await tab.goto(server.address);
    const session = await tab.context().newCDPSession(tab);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    note('moving the cut and the threshold');
    yield* interaction(tab, session);
    await closeDocument(tab);
    yield await memory(tab, session, server.pid!, note);
  } finally {
    await browser.close();
    await server.end();
  }
}
