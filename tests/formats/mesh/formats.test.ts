import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MESH_ENDINGS } from '../../../app/formats/mesh/endings';
import { Scanner } from '../../../app/formats/mesh/scanner';
import { toBody } from '../../../app/mesh/inspect';
import { pointAt } from '../../../app/vector';
import { box, BOX_FACE_NAMES, meditText, scaled, turned } from '../../support/shapes';
import { examine, fixture, FIXTURES, fixtureText, inspect, read } from './support';

const BOUNDS = { low: [0.5, -1.25, 0], high: [1.5, 0.75, 3] };

describe.each(FIXTURES)('%s', (name) => {
  it('is the box, with each label on its own side', () => {
    const { inspection, surface } = examine(name);
    expect(inspection).toMatchObject({ fittable: true, vertices: 12, triangles: 20, bounds: BOUNDS, repairs: [] });
    expect(inspection.volume).toBeCloseTo(6, 12);
    expect(inspection.labels).toHaveLength(/binary\.stl|obj|off|ply/.test(name) ? 0 : 6);
    surface.triangleLabels.forEach((label, triangle) => {
      const axis = (label - 1) >> 1;
      for (const vertex of label > 0 ? pointAt(surface.triangles, triangle) : [])
        expect(surface.positions[3 * vertex + axis]).toBe(BOUNDS[label % 2 ? 'low' : 'high'][axis]);
    });
    if (/[24].*\.msh|inp|text\.stl/.test(name))
      expect(inspection.labels.map(({ name }) => name)).toEqual(BOX_FACE_NAMES);
  });

  it('reads the same gzipped, and under any name', () => {
    const clean = read(name).mesh;
    expect(read(`${name}.gz`, gzipSync(fixture(name))).mesh).toEqual(clean);
    if (name.startsWith('tetgen')) return;
    for (const other of ['model', 'MODEL.MESH', 'model.stl', 'model.inp'])
      expect(read(other, fixture(name)).mesh).toEqual(clean);
  });
});

it('has a reader for every ending that it offers', () => {
  for (const ending of MESH_ENDINGS) expect(() => read(`x.${ending}`, 'nonsense')).toThrow(/^(?!.*known format)/);
});

it('reads gzip files of several members', () => {
  const bytes = fixture('gmsh-2.msh');
  const members = Buffer.concat([gzipSync(bytes.subarray(0, 300)), gzipSync(bytes.subarray(300))]);
  expect(read('box.msh.gz', members).mesh).toEqual(read('gmsh-2.msh').mesh);
});

it('rounds every number as JavaScript does', () => {
  const digits = fc.stringMatching(/^-?\d{1,20}(\.\d{0,20})?(e-?\d{1,2})?$/);
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  const plain = fc.tuple(fc.nat(), fc.integer({ min: 15, max: 20 })).map(([n, size]) => Math.sin(n).toFixed(size));
  const property = fc.property(fc.oneof(digits, doubles, plain), (text) =>
    Object.is(new Scanner(Buffer.from(text), '').real(), Number(text)),
  );
  fc.assert(property, { seed: 1, numRuns: 10000 });
});

it('keeps every digit of a mesh', () => {
  const mesh = scaled(turned(box([1, 2, 3], [2, 2, 2], { labelled: true })), 1e-3);
  expect(examine('box.mesh', meditText(mesh)).body).toEqual({ ...toBody(mesh), labelNames: {} });
});

it("reads MFEM's straight vertices, and its curved ones in both orders", () => {
  const curved = fixtureText('curved.mesh');
  const corners = '0 0 0\n1 0 0\n0 2 0\n0 0 3\n';
  const straight = curved.replace(/nodes[^]*/, `3\n${corners}`);
  const interleaved = curved.replace(/Ordering[^]*/, `Ordering: 1\n${corners}${'9 9 9\n'.repeat(6)}mfem_mesh_end`);
  for (const text of [curved, straight, interleaved])
    expect(inspect('one.mesh', text)).toMatchObject({
      bounds: { low: [0, 0, 0], high: [1, 2, 3] },
      labels: [{ label: 7, name: 'held face', triangles: 1 }],
    });
});

describe('polygons', () => {
  const outline = ['0 0', '3 0', '3 1', '1 1', '1 3', '0 3'];
  const vertices = [0, 1].flatMap((z) => outline.map((point) => `${point} ${z}`));
  const walls = outline.map((_, at) => [at, (at + 1) % 6, 6 + ((at + 1) % 6), 6 + at]);
  const faces = [[2, 1, 0, 5, 4, 3], [8, 9, 10, 11, 6, 7], ...walls];
  const L_SHAPE = { fittable: true, volume: 5, triangles: 20, repairs: [] };

  it('are split when not convex, in OFF with colours', () => {
    const rows = [...vertices, ...faces.map((face) => `${face.length} ${face.join(' ')}`)];
    expect(inspect('l.off', `COFF12 8 0\n${rows.join(' 255 0 0\n')}`)).toMatchObject(L_SHAPE);
  });

  it('may count backwards, have slashes and run on, in OBJ with groups', () => {
    const rows = faces.map(
      (face, at) => `g ${at < 2 ? 'end cap' : 'wall'}\nf ${face.map((v) => `${v - 12}/1/1`).join(' \\\n ')}`,
    );
    const labels = [
      { label: 1, name: 'end cap', triangles: 8 },
      { label: 2, name: 'wall', triangles: 12 },
    ];
    const text = `mtllib a.mtl\nvn 0 0 1\nvt 0 0\nv ${vertices.join('\nv ')}\n${rows.join('\n')}`;
    expect(inspect('l.obj', text)).toMatchObject({ ...L_SHAPE, labels });
  });

  it('come in big-endian PLY, among other properties', () => {
    const header = `ply\nformat binary_big_endian 1.0\nelement vertex 12\nproperty uchar red
      property char x\nproperty char y\nproperty char z\nelement face 8\nproperty list uchar ushort vertex_index\nend_header\n`;
    const data = [
      ...vertices.flatMap((vertex) => [10, ...vertex.split(' ').map(Number)]),
      ...faces.flatMap((face) => [face.length, ...face.flatMap((vertex) => [0, vertex])]),
    ];
    expect(inspect('l.ply', Buffer.concat([Buffer.from(header), Buffer.from(data)]))).toMatchObject(L_SHAPE);
  });
});

it('reads binary STL that starts with "solid" and has bytes to spare', () => {
  const bytes = Buffer.concat([fixture('gmsh-binary.stl'), Buffer.from('\n\n')]);
  bytes.write('solid box ');
  expect(inspect('box.stl', bytes)).toMatchObject({ fittable: true, triangles: 20 });
});
