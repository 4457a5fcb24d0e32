import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../app/errors';
import { exportSolid } from '../../app/formats/solid/exportSolid';
import { decodeProject, encodeProject } from '../../app/project/archive';
import { cubeProject, cubeRun, polycubeRun } from './projects';

const project = cubeProject();
const bytes = encodeProject(project);
const open = (content: Uint8Array) => decodeProject(content, 'a.pillowfit');

/** A well-formed zip with an altered manifest. */
function withManifest(change: (text: string) => string) {
  const entries = unzipSync(bytes);
  return zipSync({ ...entries, 'manifest.json': strToU8(change(strFromU8(entries['manifest.json']))) }, { level: 0 });
}

function outcomeOf(content: Uint8Array) {
  try {
    return open(content);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect((error as Error).message).toMatch(/^a\.pillowfit .* left untouched/);
  }
}

test('a mesh with cells other than tetrahedra still has them when it is opened again', () => {
  const mixed = { ...project, mesh: { ...project.mesh, otherCells: Float64Array.of(1, 2, 3) } };
  expect(open(encodeProject(mixed))).toEqual(mixed);
});

test('a project opens as it was saved, whatever its names and numbers', () => {
  const coordinate = fc.double({ noNaN: true, noDefaultInfinity: true });
  const text = fc.string({ unit: 'binary', minLength: 1 });
  const property = fc.property(text, fc.array(coordinate, { maxLength: 60 }), fc.nat(2), (name, values, count) => {
    const runs = Array.from({ length: count }, () => ({ ...cubeRun({ faceNames: Array(6).fill(name) }), name }));
    const saved = { ...cubeProject(runs), modelName: name };
    saved.mesh.positions.set(values);
    runs[0]?.solid!.points.set(values);
    expect(open(encodeProject(saved))).toEqual(saved);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('a project that was unpacked and zipped again still opens', () => {
  expect(open(zipSync({ 'notes.txt': strToU8('mine'), ...unzipSync(bytes) }, { level: 9 }))).toEqual(project);
});

test('cut or altered bytes give the same project or a clear error, never another project', () => {
  const nearEnds = fc.oneof(fc.nat(80), fc.integer({ min: bytes.length - 220, max: bytes.length - 1 }));
  const place = fc.oneof(fc.nat(bytes.length - 1), nearEnds);
  const cut = place.map((end) => bytes.subarray(0, end));
  const altered = fc.tuple(place, fc.nat(255)).map(([at, value]) => bytes.with(at, value));
  const property = fc.property(fc.oneof(cut, altered, altered), (damaged) => {
    const opened = outcomeOf(damaged);
    if (opened) expect(opened).toEqual(project);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test('an altered manifest gives a clear error, or a solid that can be exported', () => {
  const value = fc.constantFrom('0', '1', '-1', '7', '1e9', '0.5', 'null', '[]', '{}', '"x"', '{"$number":"NaN"}');
  const property = fc.property(fc.nat(1e6), value, (choice, replacement) => {
    const damaged = withManifest((text) => {
      const values = [...text.matchAll(/(?<=[:,[])(-?\d[\d.e-]*|true|false|"[^"]*")(?=[,\]}])/g)];
      const { index, 0: old } = values[(choice * 7919) % values.length];
      return text.slice(0, index) + replacement + text.slice(index + old.length);
    });
    const solid = outcomeOf(damaged)?.runs[0].solid;
    if (solid) expect(strFromU8(exportSolid(solid, 'gismo')[0].bytes)).not.toMatch(/NaN|undefined/);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test.each([
  ['a newer version', withManifest((text) => text.replace(/"version":\d+/, '"version":99')), /newer Pillowfit.*Update/],
  ['another zip', zipSync({ 'a.txt': strToU8('a') }), /manifest.json is missing/],
  ['a mesh', strToU8('MeshVersionFormatted 1'), /not a Pillowfit project/],
  ['an endless array', withManifest((text) => text.replace(/"length":\d+/, '"length":1e12')), /outside its data/],
  [
    'deep nesting',
    withManifest((text) => text.replace('"mesh":{', `$&"a":${'['.repeat(999)}${']'.repeat(999)},`)),
    /deeply/,
  ],
  ['a false interface', withManifest((text) => text.replace('"sameSense":[false', '"sameSense":[true')), /do not meet/],
])('%s is refused with its cause', (_, content, cause) => expect(() => open(content)).toThrow(cause));

test('a project that would not open again is not saved', () => {
  const broken = cubeProject();
  broken.runs[0].solid!.points[0] = NaN;
  expect(() => encodeProject(broken)).toThrow(/not saved.*runs.0.solid.points/);
});

test('a run of many patches opens as it was saved', () => {
  const saved = cubeProject([polycubeRun(['xmin', 'cavity1'])]);
  expect(open(encodeProject(saved))).toEqual(saved);
});

test.each([
  ['chosen layout is missing', (segment) => (segment.chosenPolycube = 1)],
  ['net does not match', ({ polycubes }) => (polycubes[0].candidate.net = new Float64Array(3))],
  ['names a missing patch', ({ polycubes }) => (polycubes[0].candidate.constraints.corners[0].patch = 7)],
  ['names a missing vertex', ({ polycubes }) => (polycubes[0].candidate.straightened.triangles[0] = 999)],
])('a run of many patches is refused: %s', (cause, spoil) => {
  const run = polycubeRun(['xmin']);
  spoil(run.snapshots.segment);
  expect(() => encodeProject(cubeProject([run]))).toThrow(cause);
});
