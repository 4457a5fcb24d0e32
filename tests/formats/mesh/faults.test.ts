import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../app/errors';
import { fixture, FIXTURES, fixtureText, inspect, isText, read } from './support';

const lineOf = (text: string, marker: string) => text.slice(0, text.indexOf(marker)).split('\n').length;
const PLAIN = FIXTURES.filter((name) => isText(name) && /^[^<]*-1\.25|text\.vtu/.test(name + fixtureText(name)));

describe('a fault is named with its line', () => {
  it.each(PLAIN)('a word or a decimal comma for a number in %s', (name) => {
    const clean = fixtureText(name);
    const at = name.endsWith('msh') ? clean.lastIndexOf('-1.25') : clean.indexOf('-1.25');
    for (const [wrong, cause] of [
      ['-1x25', '1x25'],
      ['  NaN', 'NaN'],
      ['-1,25', 'decimal comma'],
    ]) {
      const rest = clean.slice(at + 5);
      const text =
        clean.slice(0, at) +
        wrong +
        (wrong.includes('N') ? rest.replace(/^0+/, (zeros) => ' '.repeat(zeros.length)) : rest);
      const saved = wrong.includes(',') && /inp|bdf/.test(name) ? clean.replace(/(?<=\d)\.(?=\d)/g, ',') : text;
      expect(() => read(name, saved)).toThrow(new RegExp(`line ${lineOf(text, wrong)}: .*${cause}`));
    }
  });

  it.each([
    ['one.mesh', 'Dimension 3\nVertices 1\n0 0 0 0\nTetrahedra 1\n1 1 1 99 0\nEnd'],
    ['one.msh', '$NOD\n1\n1 0 0 0\n$ENDNOD\n$ELM\n1\n1 4 1 1 4 1 1 1 99\n$ENDELM'],
    ['one.vtk', 'x\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 1 float\n0 0 0\nCELLS 1 5\n4 0 0 0 99\nCELL_TYPES 1\n10'],
    ['one.inp', '*NODE\n1, 0, 0, 0\n*ELEMENT, TYPE=C3D4\n1, 1, 1, 1, 99\n*STEP'],
    ['one.bdf', 'GRID,1,,0.,0.,0.\nCTETRA,1,1,1,1,1,99\nENDDATA'],
    ['one.vol', 'mesh3d\nvolumeelements\n1\n1 4 1 1 1 99\npoints\n1\n0 0 0'],
    ['one.obj', 'v 0 0 0\nf 1 1 99\n'],
    ['one.off', 'OFF\n1 1 0\n0 0 0\n3 0 0 99\n'],
  ])('an index out of range in %s', (name, text) => {
    expect(() => read(name, text)).toThrow(`${name}, line ${lineOf(text, '99')}: node 99 is out of range`);
  });

  it.each([
    ['', /line 1: the file is empty/],
    [' \n# nothing\n', /the file is empty/],
    ['MFEM NURBS mesh v1.0', /spline solid/],
    ['MeshVersionFormatted 1\nDimension 2', /line 2: the mesh has dimension 2/],
    ['MeshVersionFormatted 1\nDimension 3\nEnd', /no tetrahedra or triangles/],
    ['MeshVersionFormatted 1\nVertices 1\n0 0 0 0\n0 0 1 0', /line 4: there are more vertices/],
  ])('%j', (text, message) => expect(() => read('x.mesh', text)).toThrow(message));

  it.each(FIXTURES.filter((name) => !/inp|obj|bdf/.test(name)))('%s cut in half', (name) => {
    const bytes = fixture(name);
    expect(() => read(name, bytes.subarray(0, bytes.length >> 1))).toThrow(/, (line|byte) \d+: /);
  });
});

describe('limits', () => {
  const grid = (attributes: string, array: string) =>
    `<VTKFile type="UnstructuredGrid" ${attributes}><Piece NumberOfPoints="50000000"><Points>${array}</Points></Piece></VTKFile>`;

  it.each([
    ['x.mesh', 'Dimension 3 Vertices 2000000000 0 0 0 0'],
    ['x.msh', '$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 1 1 1\n3 1 0 2000000000\n'],
    ['x.off', 'OFF 2000000000 1 0'],
    ['x.ply', 'ply\nformat ascii 1.0\nelement vertex 2000000000\nproperty float x\nend_header\n'],
    ['x.stl', `${'x'.repeat(80)}\0\0\0\x01`],
    ['x.vtu', grid('', '<DataArray type="Float64" format="ascii">0</DataArray>')],
  ])('refuse a count that %s cannot hold', (name, text) => {
    expect(() => read(name, text)).toThrow(/declared, but the file ends too soon/);
  });

  it('refuse a false unpacked size', () => {
    const header = Buffer.from(Uint32Array.of(1, 1_200_000_000, 0, 3, 0).buffer).toString('base64');
    const array = `<DataArray type="Float64" format="binary">${header}</DataArray>`;
    expect(() => read('x.vtu', grid('compressor="vtkZLibDataCompressor"', array))).toThrow(
      /more than the file can hold/,
    );
    const packed = gzipSync(Buffer.alloc(3_000_000), { level: 0 });
    packed.writeUInt32LE(3_000_000_000, packed.length - 4);
    expect(() => read('x.gz', packed)).toThrow(/limit of 2 GiB/);
  });

  it('refuse deep nesting, and expand no entity', () => {
    expect(() => read('x.vtu', '<a>'.repeat(1000))).toThrow(/limit of 64 levels/);
    expect(() => read('x.inp', '*INCLUDE, INPUT=x.inp', { 'x.inp': '*INCLUDE, INPUT=x.inp' })).toThrow(/limit of 16/);
    const text = `<!DOCTYPE VTKFile [<!ENTITY y "-1.25">]>${fixtureText('vtk-text.vtu').replace('-1.25', '&y;')}`;
    expect(() => read('x.vtu', text)).toThrow('found "&y;"');
  });

  it('notice damage inside compressed data', () => {
    const packed = gzipSync(fixture('gmsh-2.msh'), { level: 0 });
    packed[packed.indexOf('-1.25') + 1]++;
    expect(() => read('x.gz', packed)).toThrow(/not a whole gzip file/);
  });
});

describe('cut or altered input ends in a finite result or an InputError', () => {
  const runs = Number(process.env.PILLOWFIT_FUZZ_RUNS ?? 150);
  const words = [
    '',
    '0',
    '-1',
    '1',
    '3',
    '4',
    '10',
    '1e308',
    '1e-320',
    '2.5',
    '4294967295',
    '1e15',
    'nan',
    '\n',
    '"',
    ',',
  ];
  const edit = fc.tuple(fc.nat(5), fc.nat(1 << 20), fc.nat(255), fc.constantFrom(...words));

  function alter(text: string, [kind, place, byte, word]: [number, number, number, string]) {
    const at = (place * 7919) % (text.length + 1);
    const [before, after] = [text.slice(0, at), text.slice(at)];
    return [
      before,
      before + String.fromCharCode(byte) + after.slice(1),
      before + after.slice(byte),
      before + after.slice(0, byte) + after,
      before + after.replace(/(?<=[\s,"])[-\d.]+/, word),
      before + after.replace(/\n.*/, ''),
    ][kind];
  }

  const deck = ['deck.inp', 'deck.bdf', 'curved.mesh'];
  it.each([...FIXTURES, ...deck, 'gmsh-2.msh.gz'])('%s', (name) => {
    const clean = (name.endsWith('.gz') ? gzipSync(fixture(name.slice(0, -3))) : fixture(name)).toString('latin1');
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      try {
        const inspection = inspect(name, Buffer.from(edits.reduce(alter, clean), 'latin1'));
        JSON.stringify(inspection, (key, value) => {
          if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
          return value;
        });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: runs });
  });
});
