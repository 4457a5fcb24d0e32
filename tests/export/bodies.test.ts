import { expect, test } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import { solidSchema } from '../../app/project/geometrySchemas';
import { bodiesOf, joinBodies } from '../../app/spline/bodies';
import { ringSolid } from '../support/rings';
import { exactVolume, exported, exportedText, lopsidedSolid, moved } from './solids';

const nut = moved(lopsidedSolid(), ([x, y, z]) => [x + 9, y, z]);
const joined = joinBodies([
  { name: 'base <1>', solid: lopsidedSolid() },
  { name: 'nut', solid: nut },
]);
const BODIES = [
  { name: 'base <1>', patches: [0, 1, 2, 3, 4, 5, 6] },
  { name: 'nut', patches: [7, 8, 9, 10, 11, 12, 13] },
];

test('joined bodies are a valid solid, with the volume of both', () => {
  expect(solidSchema.safeParse(joined).error).toBeUndefined();
  expect(exactVolume(joined)).toBeCloseTo(2 * exactVolume(nut), 9);
});

test('a slash in the names of one body makes no bodies', () => {
  expect(bodiesOf(lopsidedSolid(['in/out', 'up/down', 'a', 'b', 'c', 'd']))).toEqual([]);
});

test.each(['gismo', 'geopdes', 'mfem'] as const)('the bodies come back from %s', (format) => {
  expect(bodiesOf(readSolid(exported(joined, format).files[0].bytes, 'the file'))).toEqual(BODIES);
});

test('a patch that an export splits stays with its body', () => {
  const ring = ringSolid(3, 1);
  const { files } = exported(
    joinBodies([
      { name: 'ring', solid: ring },
      { name: 'nut', solid: nut },
    ]),
    'mfem',
  );
  const [first, second] = bodiesOf(readSolid(files[0].bytes, 'the file'));
  expect(first.patches.length).toBeGreaterThan(ring.patches.length);
  expect([first.name, second.name, second.patches.length]).toEqual(['ring', 'nut', 7]);
});

test.each([
  ['gismo', 0, /id="6" label="base &lt;1&gt;"[^]*id="7" label="nut"/],
  ['geopdes', 0, /^SUBDOMAIN 2 nut\n8 9 10 11 12 13 14$/m],
  ['mfem', 0, /# element attribute 2: nut[^]*elements\n14\n(1 5 .*\n){7}(2 5 .*\n){7}/],
  ['g2', 1, /<set name="nut" type="volume"><item patch="8"\/>/],
  ['gmsh', 0, /^3 8 "nut\/patch 8"$/m],
  ['abaqus', 0, /ELSET=body_nut\npatch8\n/],
  ['lsdyna', 0, /\*PART\nnut\n +2 [^]*NURBS_PATCH \+\n +8 +2 /],
  ['vtu', 0, /Name="bodyNames" NumberOfTuples="2"[^]*Name="body"/],
] as const)("%s gives the patches their body's name", (format, file, pattern) => {
  expect(exportedText(joined, format, { density: 1 }, file)).toMatch(pattern);
});
