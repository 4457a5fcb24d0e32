import { describe, expect, test } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import { solidSchema } from '../../app/project/geometrySchemas';
import { genusAndShells } from '../../app/spline/boundaryTopology';
import { hasCollapsedCorner } from '../../app/spline/cornerMesh';
import { patchEvaluator } from '../../app/spline/evaluate';
import { breaksOf } from '../../app/spline/knots';
import { risingForm } from '../../app/spline/risingForm';
import { axesOfSide, countsOf, freeSides, knotsOf, pointTotal, sidePointIds, type Solid } from '../../app/spline/solid';
import { splitPatches } from '../../app/spline/splitPatches';
import { length, perAxis, pointAt, subtract, type Vector } from '../../app/vector';
import { seeded, shakenPatch } from '../support/solids';
import { AWKWARD_SOLIDS, glued, perforatedPlate, pillowedBoxes, ring } from './multiblock';
import { boundaryCones, contentOf, exported, lopsidedSolid, relativeGap, turned } from './solids';

function shuffled<T>(items: T[], random: () => number) {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

const section = (text: string, name: string) =>
  new RegExp(`\\n${name}\\n\\d+\\n([\\d \\n]*)`)
    .exec(text)![1]
    .trim()
    .split('\n')
    .map((row) => row.split(' ').map(Number));

/** MFEM 4.8 forgives some falling edges, but later versions mirror their knots. */
function expectRisingCorners(text: string) {
  const edges = section(text, 'edges');
  expect(edges.filter(([, start, end]) => start >= end)).toEqual([]);
  const chains = new Map(edges.map(([chain, start, end]) => [`${start} ${end}`, chain]));
  expect(chains.size).toBe(edges.length);
  const parallels = ['01 32 45 76', '03 12 47 56', '04 15 26 37'].map((pairs) => pairs.split(' '));
  const isConsistent = ([, , ...corners]: number[]) =>
    new Set(corners).size === 8 &&
    parallels.every((pairs) => {
      const found = new Set(pairs.map(([start, end]) => chains.get(`${corners[+start]} ${corners[+end]}`)));
      return found.size === 1 && !found.has(undefined);
    });
  expect(section(text, 'elements').filter((row) => !isConsistent(row))).toEqual([]);
}

/** The distinct nodes that IFEM is left with. A new number reaches only the patches that are connected directly. */
function nodesInIfem(solid: Solid, topology: string) {
  let next = 0;
  const patches = solid.patches.map((patch) => ({ ...patch, pointIds: patch.pointIds.map(() => next++) }));
  const numbers = Uint32Array.from({ length: next }, (_, node) => node);
  const neighbours = patches.map(() => new Set<number>());
  for (const [, row] of topology.matchAll(/<connection (.*)\/>/g)) {
    const [master, masterSide, slave, slaveSide, code] = row.match(/\d+/g)!.map((word) => +word - 1);
    expect(master).not.toBe(slave);
    const [m, n] = axesOfSide(slaveSide).map((axis) => countsOf(solid, slave)[axis]);
    const masterNodes = sidePointIds({ ...solid, patches }, { patch: master, side: masterSide });
    sidePointIds({ ...solid, patches }, { patch: slave, side: slaveSide }).forEach((node, at) => {
      const i = (code + 1) & 2 ? m - 1 - (at % m) : at % m;
      const j = (code + 1) & 1 ? n - 1 - Math.floor(at / m) : Math.floor(at / m);
      const twin = masterNodes[(code + 1) & 4 ? j + n * i : i + m * j];
      const [old, lower] = [Math.max(numbers[node], numbers[twin]), Math.min(numbers[node], numbers[twin])];
      for (const patch of neighbours[numbers[node] === old ? slave : master])
        for (const other of patches[patch].pointIds) if (numbers[other] === old) numbers[other] = lower;
      numbers[node] = numbers[twin] = lower;
    });
    neighbours[master].add(slave);
    neighbours[slave].add(master);
  }
  return new Set(numbers).size;
}

/** Patches in each file where they are not the solid's own: for GeoPDEs and IFEM, and for MFEM. */
const SPLITS: Record<string, [number | undefined, number]> = {
  'a turned ring of two': [undefined, 3],
  'a patch joined to itself': [2, 3],
  'a ring with a quarter twist': [undefined, 16],
  'a turned ring with a half twist': [undefined, 12],
  'a ring of two with a quarter twist': [undefined, 12],
  'a patch joined to itself with a quarter twist': [2, 12],
  'a turned patch joined to itself with a half twist': [2, 12],
};

describe.each(Object.entries(AWKWARD_SOLIDS))('%s', (name, make) => {
  const solid = make();

  test.each(['gismo', 'geopdes', 'mfem', 'g2'] as const)('comes back from %s, split only with a warning', (format) => {
    const { files, texts, warnings } = exported(solid, format);
    const back = readSolid(files[0].bytes, 'the file');
    const count = format === 'gismo' ? undefined : SPLITS[name]?.[format === 'mfem' ? 1 : 0];
    expect(back.patches).toHaveLength(count ?? solid.patches.length);
    expect(warnings).toEqual(count ? [expect.stringContaining(`${count} patches instead of`)] : []);
    expect(genusAndShells(back)).toEqual(genusAndShells(solid));
    if (!count) expect(back.points.toSorted()).toEqual(solid.points.toSorted());
    if (!count && format !== 'mfem') expect(contentOf(back)).toEqual(contentOf(solid));
    if (format === 'mfem') expectRisingCorners(texts[0]);
    if (format === 'g2') return expect(nodesInIfem(back, texts[1])).toBe(pointTotal(back));
    expect(back.boundaries.map(({ name }) => name)).toEqual(solid.boundaries.map(({ name }) => name));
    expect(relativeGap(boundaryCones(back), boundaryCones(solid))).toBeLessThan(1e-12);
  });
});

test("IFEM's connections join every corner, in whatever order the interfaces come", () => {
  const plate = perforatedPlate(1, 1);
  const leftOpen = [1, 2, 3, 4, 5].filter((seed) => {
    const solid = { ...plate, interfaces: shuffled(plate.interfaces, seeded(seed)) };
    const topology = exported(solid, 'g2').texts[1];
    expect(nodesInIfem(solid, topology)).toBe(pointTotal(solid));
    const onePass = [...new Set(topology.split('\n'))].join('\n');
    return nodesInIfem(solid, onePass) > pointTotal(solid);
  });
  // Without the repeats, some of these orders do fail.
  expect(leftOpen).not.toEqual([]);
});

describe('for MFEM', () => {
  test('patches whose axes rise already are left as they are', () => {
    for (const solid of [lopsidedSolid(), perforatedPlate(2, 2)])
      expect(contentOf(readSolid(exported(solid, 'mfem').files[0].bytes, 'the file'))).toEqual(contentOf(solid));
  });

  test('turning is enough for a thousand patches, and for a lattice of many handles', () => {
    const lattice = pillowedBoxes([5, 5, 5], (box) => box.filter((at) => at % 2 === 1).length < 2);
    for (const solid of [perforatedPlate(8, 8), lattice]) {
      const { texts, warnings } = exported(turned(solid, seeded(1)), 'mfem');
      expect(warnings).toEqual([]);
      expectRisingCorners(texts[0]);
    }
  });

  test('patches glued at random keep their shape, and get rising corners', () => {
    let written = 0;
    for (let seed = 0; seed < 50; seed++) {
      const random = seeded(seed);
      const count = 1 + (seed % 5);
      const sides = shuffled([...Array(6 * count).keys()], random);
      const gluings = Array.from({ length: count + (seed % 2) }, (_, at): Vector => {
        return [sides[2 * at], sides[2 * at + 1], Math.floor(4 * random())];
      });
      const solid = glued(count, gluings, random);
      const form = risingForm(solid);
      expect(form === undefined).toBe(hasCollapsedCorner(solid));
      if (!form) continue;
      written++;
      solidSchema.parse(form);
      expect(form.boundaries[0].sides).toHaveLength(freeSides(form).length);
      expect(relativeGap(boundaryCones(form), boundaryCones(solid))).toBeLessThan(1e-10);
      expectRisingCorners(exported(solid, 'mfem').texts[0]);
    }
    expect(written).toBeGreaterThan(25);
  });
});

test('a patch wrapped round its own edge is refused for MFEM, and GeoPDEs and IFEM get a warning', () => {
  const wrapped = [0, 1, 2, 3].map((turns) => glued(1, [[0, 2, turns]])).find((solid) => pointTotal(solid) === 52)!;
  expect(() => exported(wrapped, 'mfem')).toThrow(/MFEM cannot take this solid/);
  for (const format of ['geopdes', 'g2'] as const)
    expect(exported(wrapped, format).warnings).toEqual([expect.stringMatching(/will not load.*to itself/)]);
});

test('a split keeps the map, at any degree and with repeated knots or open ends', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = seeded(seed);
    const whole = shakenPatch([1 + (seed % 5), 3, 2], 0.5, random);
    const halves = splitPatches(whole, new Set([0]));
    const [us, vs, ws] = knotsOf(whole, 0).map(breaksOf);
    // Off a knot, the cut is in the middle and adds a span.
    const cut = us.length > 2 ? us[breaksOf(knotsOf(halves, 0)[0]).length - 1] : (us[0] + us[1]) / 2;
    const ends = [us[0], cut, us.at(-1)!];
    for (const half of [0, 1]) {
      const [u, v, w] = perAxis(random).map((share, axis) => share * [1, vs.at(-1)!, ws.at(-1)!][axis]);
      const expected = pointAt(patchEvaluator(whole, 0)(ends[half] + u * (ends[half + 1] - ends[half]), v, w), 0);
      expect(length(subtract(pointAt(patchEvaluator(halves, half)(u, v, w), 0), expected))).toBeLessThan(1e-13);
    }
  }
});

test.each(['gismo', 'geopdes', 'mfem'] as const)('%s gets each free side in exactly one boundary', (format) => {
  const pillow = lopsidedSolid();
  const sides = freeSides(pillow);
  const boundaries = [
    { name: 'a', sides: sides.slice(0, 3) },
    { name: 'b', sides: sides.slice(2, 4) },
  ];
  const { files, texts, warnings } = exported({ ...pillow, boundaries }, format);
  expect(warnings).toEqual([expect.stringContaining('left out of "b"')]);
  expect(texts[0]).toMatch(/name="boundary"|BOUNDARY 3 boundary|attribute 3: boundary/);
  const back = readSolid(files[0].bytes, 'the file');
  expect(back.boundaries.map(({ sides }) => sides)).toEqual([sides.slice(0, 3), [sides[3]], sides.slice(4)]);
});

test('an STL too coarse to go round a ring is reported', () => {
  const solid = glued(1, [[0, 1, 0]]);
  expect(exported(solid, 'stl', { density: 2 }).warnings).toEqual([expect.stringContaining('density above 2')]);
  expect(exported(solid, 'stl', { density: 3 }).warnings).toEqual([]);
  expect(exported(ring(1), 'stl', { density: 1 }).warnings).toEqual([]);
});
