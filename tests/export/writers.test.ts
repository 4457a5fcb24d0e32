import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../app/errors';
import { exportSolid } from '../../app/formats/solid/exportSolid';
import { defaultDensity, EXPORT_FORMATS, formatByEnding } from '../../app/formats/solid/formats';
import { axesOfSide, countsOf, freeSides, knotsOf, sidePointIds, type Solid } from '../../app/spline/solid';
import { cross, dot, pointAt, subtract, type Vector } from '../../app/vector';
import { clampedKnots, patchSolid, seeded } from '../support/solids';
import { AWKWARD_NAMES, exportedText, lopsidedSolid, moved, turned } from './solids';

const solid = lopsidedSolid();

test('each ending picks its own format, in any letter case', () => {
  for (const format of EXPORT_FORMATS) expect(formatByEnding(`a.b${format.ending.toUpperCase()}`)).toBe(format);
});

test('further files are named after the first', () => {
  const names = (format: 'g2' | 'petiga', fileName: string) =>
    exportSolid(solid, format, { fileName }).map(({ name }) => name);
  expect(names('g2', 'left femur.v2.g2')).toEqual(['left femur.v2.g2', 'left femur.v2-topology.xinp']);
  expect(names('petiga', 'bone.dat')).toEqual([1, 2, 3, 4, 5, 6, 7].map((patch) => `bone-${patch}.dat`));
});

test("G+Smo's interfaces give the other patch's axis and sense for each axis of the first", () => {
  const rows = /<interfaces>\n([^<]*)/.exec(exportedText(solid, 'gismo'))![1].split('\n');
  expect(rows).toEqual(expect.arrayContaining(['0 1 1 5 2 1 0 0 1 1', '0 4 4 5 1 2 0 1 1 1', '1 3 3 1 1 0 2 1 0 1']));
});

test("each of IFEM's eight orientation codes carries the master's points onto the slave's", () => {
  const codes = new Set<number>();
  for (const body of [1, 2].map((seed) => turned(solid, seeded(seed)))) {
    const rows = [...exportedText(body, 'g2', {}, 1).matchAll(/<connection (.*)\/>/g)];
    expect(rows).toHaveLength(18);
    for (const [, row] of rows) {
      const [master, masterSide, slave, slaveSide, code] = row.match(/\d+/g)!.map(Number);
      const [m, n] = axesOfSide(slaveSide - 1).map((axis) => countsOf(body, slave - 1)[axis]);
      const masterIds = sidePointIds(body, { patch: master - 1, side: masterSide - 1 });
      const slaveIds = sidePointIds(body, { patch: slave - 1, side: slaveSide - 1 });
      const matched = slaveIds.map((_, at) => {
        const i = code & 2 ? m - 1 - (at % m) : at % m;
        const j = code & 1 ? n - 1 - Math.floor(at / m) : Math.floor(at / m);
        return masterIds[code & 4 ? j + n * i : i + m * j];
      });
      expect(matched).toEqual(slaveIds);
      codes.add(code);
    }
  }
  expect(codes.size).toBe(8);
});

describe('MFEM', () => {
  test('has 32 edges in four classes, each from a lower corner to a higher', () => {
    const rows = /edges\n32\n([^v]*)/.exec(exportedText(solid, 'mfem'))![1].trim().split('\n');
    const edges = rows.map((row) => row.split(' ').map(Number));
    expect(edges.filter(([, start, end]) => start < end)).toHaveLength(32);
    expect([0, 1, 2, 3].map((knotClass) => edges.filter(([held]) => held === knotClass).length)).toEqual([8, 8, 8, 8]);
  });
});

test('PetIGA gets big-endian knots and weighted points', () => {
  const { bytes } = exportSolid(solid, 'petiga')[3];
  const view = new DataView(bytes.buffer);
  let at = 0;
  const integers = (count: number) => Array.from({ length: count }, () => view.getInt32((at += 4) - 4));
  const reals = (count: number) => Array.from({ length: count }, () => view.getFloat64((at += 8) - 8));
  expect(integers(3)).toEqual([1211299, 1, 3]);
  for (const { knots } of knotsOf(solid, 3))
    expect([integers(2), reals(knots.length)]).toEqual([[3, knots.length], [...knots]]);
  const points = [...solid.patches[3].pointIds].flatMap((id) => [...pointAt(solid.points, id), 1]);
  expect([integers(3), reals(points.length), at]).toEqual([[3, 1211214, points.length], points, bytes.length]);
});

test('splinepy gets every patch', () => {
  const { SplineList, Base64Encoding } = JSON.parse(exportedText(solid, 'splinepy'));
  expect([SplineList.length, Base64Encoding]).toEqual([7, false]);
  expect(SplineList[4]).toMatchObject({
    SplineType: 'BSpline',
    degrees: [3, 3, 3],
    knot_vectors: knotsOf(solid, 4).map(({ knots }) => [...knots]),
    control_points: Array.from(solid.patches[4].pointIds, (id) => pointAt(solid.points, id)),
  });
});

describe('names', () => {
  const named = lopsidedSolid(AWKWARD_NAMES);

  test.each(['gismo', 'geopdes', 'mfem', 'gmsh', 'abaqus', 'vtu', 'lsdyna'] as const)('add no line to %s', (format) => {
    const lineCount = (text: string) => text.split('\n').length;
    const [awkward, plain] = [named, solid].map((body) => lineCount(exportedText(body, format, { density: 1 })));
    expect(awkward).toBe(plain);
  });

  test("stay text in IFEM's XML, as does the file's own", () => {
    const text = exportedText(named, 'g2', { fileName: 'a<b>&.g2' }, 1);
    expect(XMLValidator.validate(text)).toBe(true);
    const { geometry } = new XMLParser({ ignoreAttributes: false }).parse(text).simulation;
    expect(geometry.patchfile).toBe('a<b>&.g2');
    expect(geometry.topologysets.set[0]['@_name']).toBe(AWKWARD_NAMES[0]);
  });

  test('become distinct Abaqus labels', () => {
    const text = exportedText(lopsidedSolid(['top', 'TOP', 'top_2', '1, ELSET=x', '面', 'Fläche']), 'abaqus', {
      density: 1,
    });
    const labels = Array.from(text.matchAll(/^\*NSET, NSET=(.*)/gm), ([, label]) => label);
    expect(labels).toEqual(['top', 'TOP_3', 'top_2', 'face4_1_ELSET_x', 'face5__', 'Flache']);
  });
});

test.each([1e-9, 1e-3, 1e25])('Abaqus numbers of size %d fit their fields, with 14 digits or more', (size) => {
  const scaled = moved(solid, ([x, y, z]) => [size * x, -size * y, size * z]);
  const fields = /\*NODE\n([^*]*)/
    .exec(exportedText(scaled, 'abaqus', { density: 1 }))![1]
    .trim()
    .split(/,? |\n/);
  const exact = /\$Nodes\n\d+\n([^$]*)/
    .exec(exportedText(scaled, 'gmsh', { density: 1 }))![1]
    .trim()
    .split(/\s/);
  expect(fields.filter((text, at) => text.length > 20 || !(Math.abs(+text / +exact[at] - 1) < 5e-14))).toEqual([]);
});

const withBoundary = (body: Solid) => ({ ...body, boundaries: [{ name: 'all', sides: freeSides(body) }] });

test('inverted hexahedra are mended by small moves', () => {
  // A wavy, sheared skin that is thinner than the sag of a straight edge on it.
  const inner = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875];
  const skinned = patchSolid([clampedKnots(3, inner), clampedKnots(1), clampedKnots(1, [0.5])], ([u, y, w]) => {
    const x = u + (w === 1 ? 0.02 : 0);
    return [x, y, 0.1 * Math.sin(6 * x) + (w === 0 ? -1 : w === 1 ? 0.001 : 0)];
  });
  const warnings: string[] = [];
  const text = exportedText(withBoundary(skinned), 'gmsh', {
    density: 1,
    onWarning: (message) => warnings.push(message),
  });
  expect(warnings).toEqual([expect.stringMatching(/had \d+ hexahedra with an inverted corner. Moving/)]);
  const rows = text
    .slice(text.indexOf('$Nodes'))
    .split('\n')
    .map((row) => row.split(' ').map(Number));
  const points = rows.filter(({ length }) => length === 4).map((row) => row.slice(1) as Vector);
  const hexahedra = rows
    .filter(({ length }) => length === 13)
    .map((row) => row.slice(5).map((node) => points[node - 1]));
  expect(hexahedra).toHaveLength(16);
  for (const corners of hexahedra)
    for (const tetrahedron of ['0134', '1205', '2316', '3027', '4750', '5461', '6572', '7643']) {
      const [origin, ...ends] = [...tetrahedron].map((corner) => corners[+corner]);
      const [u, v, w] = ends.map((end) => subtract(end, origin));
      expect(dot(u, cross(v, w))).toBeGreaterThan(0);
    }
});

test('a hexahedron that the density leaves inverted is reported', () => {
  // Three quarters of a ring: valid, but not as one straight-sided element.
  const ring = patchSolid([clampedKnots(1), clampedKnots(7), clampedKnots(1)], ([r, turn, z]) => [
    (2 + r) * Math.cos(4.7 * turn),
    (2 + r) * Math.sin(4.7 * turn),
    z,
  ]);
  const warnings: string[] = [];
  for (const density of [1, 8])
    exportSolid(withBoundary(ring), 'gmsh', { density, onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/solid.msh has 1 hexahedron with an inverted corner/)]);
});

test('a solid of few cells gets a higher density', () => {
  expect([7, 284, 40_000].map(defaultDensity)).toEqual([17, 5, 2]);
  expect(exportedText(solid, 'stl')).toBe(exportedText(solid, 'stl', { density: 5 }));
});

test('a bad density, format or coordinate is refused', () => {
  for (const density of [0, 1.5, NaN, 64]) expect(() => exportSolid(solid, 'gmsh', { density })).toThrow(InputError);
  expect(() => exportSolid(solid, 'step' as never)).toThrow(/no format "step". Choose from gismo, /);
  const broken = moved(solid, ([x, y]) => [x, y, NaN]);
  expect(() => exportSolid(broken, 'gismo')).toThrow(InputError);
});
