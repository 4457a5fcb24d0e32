import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { InputError } from '../../app/errors';
import { cadKindOf, describeCad } from '../../app/formats/cad/cadFile';
import { readCad, type Tessellate } from '../../app/formats/cad/readCad';
import { readMesh } from '../../app/formats/mesh/readMesh';
import { inspectMesh } from '../../app/mesh/inspect';
import { tessellate } from '../../native-workers/tessellate';
import { igesFrustum, stepText, type Block } from '../support/cad';
import { scratchFolder } from '../support/folders';
import { builtPool } from '../support/runners';
import { hasReferenceData, referencePath } from '../support/shared';

const BUILT = new URL('../../dist/main/cadWorker.mjs', import.meta.url);
const CUBE: Block = { name: 'cube', low: [0, 0, 0], high: [1, 1, 1] };
const built: Tessellate = (file, deflection) => tessellate(file, deflection, BUILT);

function described(text: string | Buffer) {
  const bytes = Buffer.from(text);
  return describeCad(cadKindOf(bytes)!, bytes, 'part');
}
const read = async (text: string | Buffer, tolerance = 5e-4) => (await readCad(described(text), tolerance, built)).mesh;

afterEach(() => void vi.unstubAllEnvs());

describe('before the geometry', () => {
  test('STEP gives the unit that it assigns, wherever its lines break', () => {
    expect(described(stepText([CUBE]))).toMatchObject({ format: 'STEP AP214', unit: 'mm', hasSurfaces: false });
    expect(described(stepText([CUBE], 'inch').replaceAll('LENGTH_U', 'LENGTH_\r\nU')).unit).toBe('inch');
    expect(described(stepText([CUBE]).replace('.MILLI.', '$')).unit).toBe('m');
  });

  test('text around a STEP file, and the line ends of IGES, make no difference', () => {
    const [step, iges] = [stepText([CUBE]), igesFrustum(2, 1, 3)];
    expect(described(`\n/* saved * today */ ${step}\x1a`)).toEqual(described(step));
    for (const end of ['\r\n', '\r', '']) expect(described(iges.replaceAll('\n', end))).toEqual(described(iges));
  });

  test('a file that is cut off, or only named like a CAD file, is refused', () => {
    for (const text of [stepText([CUBE]), igesFrustum(2, 1, 3)])
      expect(() => described(text.slice(0, -200))).toThrow(/cut off/);
    expect(() => readMesh(Buffer.from('<html>'), 'part.STP')).toThrow(/does not start as a CAD file/);
  });
});

describe.concurrent('the geometry', () => {
  test('an upload is known by its content, gzipped too, and comes in millimetres with its colours', async () => {
    const pool = builtPool(1);
    const bytes = gzipSync(stepText([{ ...CUBE, colour: [1, 0.4, 0.2] }], 'inch'));
    const { mesh } = await pool.run('readUpload', { name: 'download', bytes }).finally(() => pool.close());
    expect(mesh).toMatchObject({ isCad: true, unit: 'inch', bodies: [{ name: 'cube', labels: [1, 2, 3, 4, 5, 6] }] });
    expect(mesh.labelColours).toEqual({ 1: '#ff6633' });
    expect(inspectMesh(mesh).volume).toBeCloseTo(25.4 ** 3, 6);
  });

  test('bodies that touch, or lie within another, stay apart; a damaged one spoils only itself', async () => {
    const mesh = await read(
      stepText([
        { name: 'block', low: [0, 0, 0], high: [4, 4, 4] },
        { name: 'block', low: [4, 0, 0], high: [7, 4, 4] },
        { name: 'Stift \\X2\\00E4\\X0\\', low: [1, 1, 1], high: [3, 3, 3] },
        { name: 'cup', low: [0, 0, 4], high: [1, 1, 5], sides: [0, 1, 2, 3, 4] },
      ]),
    );
    const { partList, problems } = inspectMesh(mesh);
    expect(problems[0].cause).toBe('The file has 4 bodies: block_1, block_2, Stift ä, cup.');
    expect(partList.map(({ name }) => name)).toEqual(['block_1', 'block_2', 'Stift ä', 'cup']);
    [64, 48, 8].forEach((volume, at) =>
      expect(inspectMesh(mesh, { part: at + 1 })).toMatchObject({
        fittable: true,
        shells: 1,
        volume: expect.closeTo(volume),
      }),
    );
    expect(inspectMesh(mesh, { part: 4 }).problems).toMatchObject([{ kind: 'open' }]);
  });

  test('loose faces are sewn, and the triangles follow the tolerance', async () => {
    const exact = (Math.PI * 30 * (20 ** 2 + 20 * 10 + 10 ** 2)) / 3;
    for (const tolerance of [5e-3, 2e-3]) {
      const mesh = await read(igesFrustum(2, 1, 3), tolerance);
      const { fittable, genus, volume, repairs } = inspectMesh(mesh);
      expect({ fittable, genus, unit: mesh.unit, repairs }).toEqual({
        fittable: true,
        genus: 0,
        unit: 'cm',
        repairs: [expect.stringMatching(/^Sewed/)],
      });
      // The mantle's area times the deflection that is allowed.
      expect(Math.abs(exact - volume)).toBeLessThan(
        Math.PI * 30 * Math.hypot(10, 30) * (tolerance / 5) * Math.hypot(40, 40, 30),
      );
    }
  });

  test('sheets that close are a body, and one that does not is left out with a word', async () => {
    const halves = [[0, 1, 2], [3, 4, 5]].map((sides) => ({ ...CUBE, sides, isSheet: true })); // prettier-ignore
    const datum: Block = { name: 'datum', low: [-2, -2, -2], high: [3, 3, 3], sides: [4], isSheet: true };
    const inspection = inspectMesh(await read(stepText([...halves, datum])));
    expect(inspection).toMatchObject({
      fittable: true,
      volume: expect.closeTo(1),
      repairs: [expect.stringMatching(/^Left out face 7 /)],
    });
  });

  test('a file with no solid is refused with the cause', async () => {
    await expect(read(stepText([{ ...CUBE, sides: [0, 1, 2, 3, 4] }]))).rejects.toThrow(
      /do not close.*faces 1, 2, 3, 4; look near \(.*, 1\)/,
    );
    await expect(read(stepText([]))).rejects.toThrow(/no faces could be read/);
  });

  test('a fault that the reader passes over is told', async () => {
    const text = stepText([CUBE, { name: 'lost', low: [2, 0, 0], high: [3, 1, 1] }]);
    const damaged = text.replace([...text.matchAll(/#\d+=FACETED_BREP.*/g)][1][0], '');
    expect((await read(damaged)).repairs).toEqual([expect.stringMatching(/may be missing.*unresolved/i)]);
  });

  test.skipIf(!hasReferenceData).for(['fusion_cone_inch.step', 'iges_occ_l_block.igs'])(
    '%s, as a CAD system wrote it',
    async (name) => {
      const { unit, parts, faces, volume } = JSON.parse(readFileSync(referencePath('cad/expected.json'), 'utf8'))[name];
      const mesh = await read(readFileSync(referencePath(`cad/${name}`)));
      const found = inspectMesh(mesh);
      expect([mesh.unit, found.parts, found.labels.length]).toEqual([unit, parts, faces]);
      expect(found.volume / volume).toBeCloseTo(1, 3);
      for (let part = 1; part <= parts; part++) expect(inspectMesh(mesh, { part }).problems).toEqual([]);
    },
  );
});

test.each([
  ['hangs', 'for (;;);', /did not finish part in 0.5 s, and was stopped/],
  ['runs out of memory', 'new Float64Array(2 ** 50);', /ran out of memory/],
  ['crashes', 'throw new WebAssembly.RuntimeError("unreachable");', /failed on part \(unreachable\)/],
])('a reader that %s is stopped with a message', async (what, source, message) => {
  const at = scratchFolder();
  writeFileSync(at('reader.mjs'), source);
  if (what === 'hangs') vi.stubEnv('PILLOWFIT_CAD_SECONDS', '0.5');
  const error = await tessellate(described(stepText([CUBE])), { share: 1e-4 }, pathToFileURL(at('reader.mjs'))).catch(
    (error) => error,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
