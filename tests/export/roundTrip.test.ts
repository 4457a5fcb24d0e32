import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportSolid } from '../../app/formats/solid/exportSolid';
import { isSolidFile, readSolid } from '../../app/formats/solid/readSolid';
import { knotsFromBreaks, uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout, singleBlockLayout } from '../../app/spline/layout';
import type { Solid } from '../../app/spline/solid';
import { seeded, shakenPatch } from '../support/solids';
import { AWKWARD_NAMES, bend, contentOf, exportedText, lopsidedSolid, moved, turned } from './solids';

const encode = (text: string) => new TextEncoder().encode(text);
const read = (text: string) => readSolid(encode(text), 'the file');

const breaks = fc
  .uniqueArray(fc.double({ min: 1e-6, max: 0.999, noNaN: true }), { maxLength: 2 })
  .map((inner) => [0, ...inner.sort((a, b) => a - b), 1]);

const solids = fc
  .record({
    layout: fc.constantFrom(pillowLayout(0.3, AWKWARD_NAMES), singleBlockLayout(AWKWARD_NAMES)),
    knots: fc.array(breaks.map(knotsFromBreaks), { minLength: 4, maxLength: 4 }),
    size: fc.constantFrom(1e-30, 1e-8, 1, 1e8, 1e30),
  })
  .map(({ layout, knots, size }) =>
    moved(moved(layoutSolid(layout, knots), bend), ([x, y, z]) => [size * x, size * y, size * z]),
  );

const smallSolid = moved(layoutSolid(pillowLayout(0.4), [4, 5, 4, 4].map(uniformKnots)), bend);

describe.each(['gismo', 'geopdes', 'mfem', 'g2'] as const)('%s', { timeout: 120_000 }, (format) => {
  const roundTrip = (solid: Solid) => readSolid(exportSolid(solid, format)[0].bytes, 'the file');
  const text = exportedText(smallSolid, format);

  test('keeps every bit, the interfaces and the names', () => {
    const property = fc.property(solids, (solid) => {
      const back = roundTrip(solid);
      expect(contentOf(back)).toEqual(contentOf(solid));
      expect(back.interfaces).toEqual(solid.interfaces);
      const named = solid.boundaries.map(({ name, sides }) => ({ name: name.replace('\n', ' '), sides }));
      const unnamed = [{ name: 'boundary', sides: named.flatMap(({ sides }) => sides) }];
      expect(back.boundaries).toEqual(format === 'g2' ? unnamed : named);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  if (format !== 'mfem')
    test('keeps turned patches, other degrees and open ends', () => {
      const others = [
        turned(lopsidedSolid(), seeded(3)),
        ...[1, 2, 3, 4].map((seed) => shakenPatch([1, 5, 2], 1, seeded(seed))),
      ];
      for (const solid of others) expect(contentOf(roundTrip(solid))).toEqual(contentOf(solid));
    });

  test.each([
    ['CRLF', encode(text.replaceAll('\n', '\r\n'))],
    ['CR', encode(text.replaceAll('\n', '\r'))],
    ['blank lines and tabs', encode(text.replace(/(?<=\d) (?=[-\d])/g, '\t').replaceAll('\n', ' \n\n'))],
    ['a byte-order mark', encode(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Fortran exponents', encode(text.replace(/\d\.\d{6,}(?=\s)/g, '$&D+00'))],
    ['no last line end', encode(text.trimEnd())],
  ])('reads the same with %s', (_, bytes) => expect(readSolid(bytes, 'the file')).toEqual(read(text)));

  test('names a decimal comma', () => {
    expect(() => read(text.replace(/(\d)\.(\d{6})/, '$1,$2'))).toThrow(/decimal point/);
  });
});

test('a count that the file cannot hold is refused before anything is allocated', () => {
  expect(() => read('700 1 0 0\n3 0\n2000000000 4\n0 0 0 0')).toThrow(/no room for 2000000000/);
});

test('XML entities are not expanded', () => {
  const text = exportedText(smallSolid, 'gismo').replace('<xml>', '<!DOCTYPE xml [<!ENTITY a "b">]><xml>');
  expect(read(text.replace('xmin', '&a;')).boundaries[0].name).toBe('&a;');
});

test('meshes are not taken for solids', () => {
  const meshes = ['MFEM mesh v1.0\n', 'MeshVersionFormatted 1\n', '33 3 0 0\n', '<VTKFile>', 'solid a\n', ''];
  expect(meshes.map(encode).filter(isSolidFile)).toEqual([]);
});
