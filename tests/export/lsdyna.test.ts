import { expect, test } from 'vitest';
import { formatByEnding } from '../../app/formats/solid/formats';
import { assembleSolid, type LoosePatch } from '../../app/spline/assemble';
import { countsOf, pointTotal, sidePointIds } from '../../app/spline/solid';
import { proveSolid } from '../../app/validity/prove';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { perAxis, pointAt } from '../../app/vector';
import { clampedKnots, patchSolid, pipeQuarters, seeded } from '../support/solids';
import { plainBlocks, ring } from './multiblock';
import { exportedText, lopsidedSolid, moved, probesOf, relativeGap, turned } from './solids';

/** Reads a deck by its columns alone, card by card. */
function readDeck(text: string) {
  const nodes = new Map<number, number[]>();
  const patches: (LoosePatch & { ids: number[] })[] = [];
  const sets = new Map<string, number[]>();
  for (const block of text
    .replace(/^\$.*\n/gm, '')
    .split(/^\*/m)
    .slice(1)) {
    const [keyword, ...lines] = block.trimEnd().split('\n');
    const width = keyword.endsWith('+') ? 20 : 10;
    const card = () => {
      expect(lines[0].length).toBeLessThanOrEqual(8 * width);
      return lines
        .shift()!
        .match(new RegExp(`.{${width}}`, 'g'))!
        .map(Number);
    };
    const list = (count: number) => Array.from({ length: Math.ceil(count / 8) }, card).flat();
    if (keyword.startsWith('NODE'))
      while (lines.length > 0) {
        const [id, ...point] = card();
        nodes.set(id, point);
      }
    if (keyword.startsWith('SET_NODE_LIST_TITLE')) {
      const title = lines.shift()!;
      expect(card()).toEqual([sets.size + 1]);
      sets.set(title, list(8 * lines.length));
    }
    if (!keyword.startsWith('ELEMENT_SOLID_NURBS_PATCH')) continue;
    const [[id, , ...shape], [hasWeights]] = [card(), card()];
    const knotVectors = perAxis((axis) => ({
      degree: shape[2 * axis + 1],
      knots: Float64Array.from(list(shape[2 * axis] + shape[2 * axis + 1] + 1)),
    }));
    const rows = () => Array.from({ length: shape[2] * shape[4] }, () => list(shape[0])).flat();
    const ids = rows();
    const points = Float64Array.from(ids.flatMap((node) => nodes.get(node)!));
    patches.push({ ids, knotVectors, points, weights: hasWeights ? Float64Array.from(rows()) : undefined });
    expect([id, lines]).toEqual([patches.length, []]);
  }
  return { nodes, patches, sets };
}

test.each([
  ['a turned pillow', turned(lopsidedSolid(), seeded(1))],
  ['a tiny pillow', moved(lopsidedSolid(), ([x, y, z]) => [1e-7 * x, 1e-7 * y, 1e-7 * z])],
  ['one patch', plainBlocks(1)],
  ['three patches', plainBlocks(3)],
  ['a twisted ring', ring(2, 1)],
  ['a rational pipe', assembleSolid(pipeQuarters(4))],
])('a deck holds %s, with shared nodes and a set per boundary', (_, solid) => {
  const { nodes, patches, sets } = readDeck(exportedText(solid, 'lsdyna'));
  expect(nodes.size).toBe(pointTotal(solid));
  const back = assembleSolid(patches.map(({ knotVectors, points, weights }) => ({ knotVectors, points, weights })));
  expect(back.patches.map((_, patch) => countsOf(back, patch))).toEqual(
    solid.patches.map((_, patch) => countsOf(solid, patch)),
  );
  expect(relativeGap(probesOf(back), probesOf(solid))).toBeLessThan(1e-13);
  expect([...sets.keys()]).toEqual(solid.boundaries.map(({ name }) => name));
  for (const { name, sides } of solid.boundaries) {
    const expected = new Set(
      sides.flatMap((side) => Array.from(sidePointIds(back, side), (id) => `${pointAt(back.points, id)}`)),
    );
    expect(
      sets
        .get(name)!
        .map((id) => `${nodes.get(id)}`)
        .sort(),
    ).toEqual([...expected].sort());
  }
});

test('a proved solid is not written if rounding would spoil its proof', () => {
  // A layer as thin as the last bit of its coordinates.
  const layer = (start: number, end: number) =>
    patchSolid(
      perAxis(() => clampedKnots(1)),
      ([u, v, w]) => [u ? end : start, v, w],
    );
  const thin = layer(-1.234567890123457e-7, -1.2345678901234568e-7);
  expect(proveSolid(thin, referenceKernel).verdict).toBe('proved');
  expect(() => exportedText(thin, 'lsdyna')).toThrow(/solid.k was not written: rounded .* not proved/);
  // One that was never proved is written, as in every format.
  expect(readDeck(exportedText(layer(1, 0), 'lsdyna')).patches).toHaveLength(1);
});

test('all the usual endings pick the format', () => {
  for (const name of ['a.k', 'a.KEY', 'a.dyn']) expect(formatByEnding(name)?.id).toBe('lsdyna');
});
