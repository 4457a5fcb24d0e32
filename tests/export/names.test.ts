import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../../app/formats/solid/formats';
import { assembleSolid } from '../../app/spline/assemble';
import { pointAt } from '../../app/vector';
import { checked, read } from '../formats/solid/files';
import { pipeQuarters } from '../support/solids';
import { plainBlocks, wholePipe } from './multiblock';
import { contentOf, exported, exportedText } from './solids';

const LONG = '壁'.repeat(60);
const NAMES = [
  'wetted wall',
  'wetted_wall',
  'Wetted Wall',
  'say "a"',
  "say 'a'",
  'a\tb',
  'a b',
  `${LONG}1`,
  `${LONG}2`,
  'patch 1',
  '*END',
  '$ x',
  'top',
  'top',
];
const solid = plainBlocks(3, NAMES);

const matches = (pattern: RegExp) => (texts: string[]) =>
  Array.from(texts.at(-1)!.matchAll(pattern), ([, name]) => name);
const readBack = ([text]: string[]) => read(text).solid.boundaries.map(({ name }) => name);

describe('boundary names', () => {
  test.each([
    ['gismo', readBack, 2],
    [
      'g2',
      (texts: string[]) =>
        new XMLParser({ ignoreAttributes: false })
          .parse(texts[1])
          .simulation.geometry.topologysets.set.map((set) => set['@_name']),
      2,
    ],
    ['gmsh', matches(/^2 \d+ "([^"]*)"$/gm), 6],
    ['abaqus', matches(/^\*SURFACE, NAME=(\w+),/gm), 12],
    ['lsdyna', matches(/^\*SET_NODE_LIST_TITLE\n([^*$].*)/gm), 7],
  ] as const)('stay apart in %s, and a warning tells of those that change', (format, namesIn, changes) => {
    const { texts, warnings } = exported(solid, format, { density: 1 });
    const names: string[] = namesIn(texts);
    const ignoresCase = format === 'abaqus' || format === 'lsdyna';
    expect(new Set(names.map((name) => (ignoresCase ? name.toUpperCase() : name))).size).toBe(NAMES.length);
    expect(names.filter((name, at) => name !== NAMES[at])).toHaveLength(changes);
    expect([names[1], names[12]]).toEqual(['wetted_wall', 'top']);
    if (format !== 'abaqus') expect(names[0]).toBe('wetted wall');
    const first = names.findIndex((name, at) => name !== NAMES[at]);
    expect(warnings).toEqual([expect.stringContaining(`is called "${names[first]}"`)]);
    const most = { gmsh: 127, abaqus: 80, lsdyna: 80 }[format] ?? Infinity;
    expect(names.filter((name) => Buffer.byteLength(name) > most)).toEqual([]);
  });

  test.each(['geopdes', 'mfem'] as const)('stand beside their numbers in %s', (format) => {
    expect(readBack(exported(solid, format).texts)).toEqual(NAMES.map((name) => name.replace('\t', ' ')));
  });
});

test.each([1, 3] as const)('%d patches without a shell go to every format unchanged', async (count) => {
  const blocks = plainBlocks(count);
  for (const { id } of EXPORT_FORMATS) expect(exported(blocks, id, { density: 1 }).warnings, id).toEqual([]);
  for (const id of ['gismo', 'geopdes', 'mfem', 'g2', 'splinepy'] as const) {
    const text = exportedText(blocks, id);
    expect(contentOf(read(text).solid)).toEqual(contentOf(blocks));
    expect(await checked(text)).toMatchObject({
      verdict: 'proved',
      interfaces: count - 1,
      volume: expect.closeTo(count, 12),
      warnings: [],
    });
  }
});

describe('a rational solid', () => {
  const pipe = assembleSolid(pipeQuarters(4));

  test.each(['gismo', 'splinepy'] as const)('keeps every bit in %s', (format) => {
    expect(contentOf(read(exportedText(pipe, format)).solid)).toEqual(contentOf(pipe));
  });

  test.each(['geopdes', 'mfem', 'g2'] as const)('keeps its shape in %s, also when split', async (format) => {
    for (const solid of [pipe, wholePipe()])
      expect(await checked(exportedText(solid, format))).toMatchObject({
        verdict: 'proved',
        volume: expect.closeTo(9 * Math.PI, 7),
        minScaledJacobian: expect.closeTo(1, 12),
      });
  });

  test('is multiplied by its weights for PetIGA', () => {
    const { buffer } = exported(pipe, 'petiga').files[1].bytes;
    const last = [32, 24, 16, 8].map((back) => new DataView(buffer).getFloat64(buffer.byteLength - back));
    expect(last).toEqual([...pointAt(pipe.points, pipe.patches[1].pointIds[17]).map((value) => 2 * value), 2]);
  });

  test.each([
    ['gmsh', /^\d+ (\S+) (\S+) \S+$(?=[^]*EndNodes)/gm],
    ['stl', /^vertex (\S+) (\S+)/gm],
  ] as const)('is sampled on its circles for %s', (format, node) => {
    const text = exportedText(pipe, format, { density: 2 }).split('$Nodes').at(-1)!;
    const radii = Array.from(text.matchAll(node), ([, x, y]) => Math.hypot(+x, +y).toFixed(12));
    expect([...new Set(radii)].map(Number).sort()).toEqual([1, 1.15, 1.3, 1.65, 2]);
  });

  test('is refused for MFEM if its patches cannot share their weights', () => {
    const quarters = pipeQuarters(4, [1, 1, 1, 1]);
    quarters[0].weights = quarters[0].weights!.map((weight, at) => weight * 2 ** (Math.floor(at / 3) % 3));
    expect(() => exportedText(assembleSolid(quarters), 'mfem')).toThrow(/cannot agree on one weight/);
  });
});
