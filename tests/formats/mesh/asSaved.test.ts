import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readMeshFile } from '../../../main/readModel';
import { scratchFolder } from '../../support/folders';
import { examine, fixture, FIXTURES, fixtureText, inspect, isText, read } from './support';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const hasColumns = /(small-quadratic|large)\.bdf/;
const hasBase64 = /(meshio|inline|blocks|pieces|polygons)\.vt[up]/;

/** Each way of saving, and the files for which it would change the meaning. */
const FORMS: [name: string, save: (text: string) => string | Uint8Array, except?: RegExp][] = [
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => utf16(`\ufeff${text}`)],
  ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['no last line end', (text) => text.trimEnd()],
  ['an end-of-file character', (text) => `${text}\x1a`],
  ['tabs', (text) => text.replace(/ +/g, '\t')],
  ['blank lines', (text) => `\n${text.replaceAll('\n', '\n\n')}`],
  ['trailing spaces', (text) => text.replaceAll('\n', '  \n')],
  ['indented lines', (text) => text.replace(/^/gm, '  '), hasColumns],
  ['upper case', (text) => text.toUpperCase(), hasBase64],
  ['lower case', (text) => text.toLowerCase(), hasBase64],
  ['Fortran exponents', (text) => text.replace(/-1\.25\d*(e\+00)?/g, '-0.125D+01'), hasColumns],
  ['# comments', (text) => text.replace(/^(?=[-\d])/gm, '# étude 2\n'), /inp|bdf|vt[up]/],
  ['** comments', (text) => text.replace(/^/gm, '** *NODE\n'), /^(?!.*inp)/],
  ['$ comments', (text) => text.replace(/^/gm, '$ GRID\n'), /^(?!.*bdf)/],
  ['XML comments', (text) => text.replace(/^(?= *<[PCD])/gm, '<!-- <Piece> -->\n'), /^(?!.*vt[up])/],
];

it.each(FORMS)('%s changes nothing', (_form, save, except) => {
  for (const name of FIXTURES.filter((name) => isText(name) && !except?.test(name))) {
    const saved = examine(name, save(fixtureText(name))).body;
    expect({ ...saved, labelNames: {} }, name).toEqual({ ...examine(name).body, labelNames: {} });
  }
});

it.each(['gmsh-41.msh', 'gmsh-linear.inp', 'gmsh-text.stl'])('keeps an accented name in %s', (name) => {
  const text = fixtureText(name).replaceAll('left', 'côté gauche');
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'latin1'), utf16(`\ufeff${text}`)])
    expect(inspect(name, bytes).labels[0].name).toBe('côté gauche');
});

it('passes over unknown sections', () => {
  const withSection = (name: string, before: string, section: string) =>
    expect(
      read(
        name,
        fixtureText(name).replace(before, () => section + before),
      ).mesh,
    ).toEqual(read(name).mesh);
  withSection('gmsh-41.msh', '$Nodes', '$Notes\n1 2 three\n$EndNotes\n');
  withSection('gmsh-linear.mesh', 'Triangles', 'RequiredVertices\n2\n1\n2\nIdentifier\n"a box"\n');
  withSection('vtk-51.vtk', 'POINTS', 'FIELD FieldData 1\nTIME 1 1 double\n0.5\n');
});

it('takes ids with gaps and in any order', () => {
  const nodes = '4\n2000000000 0 0 3\n7 0 0 0\n90 0 2 0\n3 1 0 0';
  const text = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Elements\n1\n5 4 0 7 3 90 2000000000\n$EndElements\n$Nodes\n${nodes}\n$EndNodes`;
  expect(inspect('one.msh', text)).toMatchObject({ volume: 1, repairs: [] });
});

describe('on disk', () => {
  it('finds the rest of a TetGen set in any letter case, under any script', async () => {
    const path = scratchFolder();
    const paths = ['FACE', 'Node', 'ele'].map((ending) => path(`大腿骨 é.${ending}`));
    for (const file of paths) writeFileSync(file, fixture(`tetgen.1.${file.split('.').at(-1)!.toLowerCase()}`));
    const file = await readMeshFile(paths[0]);
    expect(file.mesh).toEqual(read('tetgen.1.ele').mesh);
    expect(file.paths).toHaveLength(3);
  });

  it('follows no include out of the folder, by a path or by a link', async () => {
    const path = scratchFolder();
    mkdirSync(path('model'));
    writeFileSync(path('outside.inp'), fixture('gmsh-linear.inp'));
    symlinkSync(path('outside.inp'), path('model/link.inp'));
    for (const include of [
      '../outside.inp',
      '..\\outside.inp',
      'a/../../outside.inp',
      path('outside.inp'),
      'link.inp',
    ]) {
      writeFileSync(path('model/job.inp'), `*INCLUDE, INPUT=${include}\n`);
      await expect(readMeshFile(path('model/job.inp'))).rejects.toThrow(/outside the model's folder|leaves the folder/);
    }
  });

  it('says so when a path is missing or is a folder', async () => {
    const path = scratchFolder();
    await expect(readMeshFile(path('none.msh'))).rejects.toThrow(/no such file/);
    await expect(readMeshFile(path())).rejects.toThrow(/not a file/);
  });
});
