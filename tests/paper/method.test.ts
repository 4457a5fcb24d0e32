import { describe, expect, test } from 'vitest';
import { toBody } from '../../app/mesh/inspect';
import type { Mesh } from '../../app/mesh/mesh';
import type { FitReport } from '../../app/stages/report';
import { settingsSchema, type FitOptions } from '../../app/stages/settings';
import { boundingBox } from '../../app/vector';
import { fit } from '../../main/pipeline/fit';
import { inlineRunner } from '../support/runners';
import { box, mapped, mirrored, moved, renumbered, scaled, turned } from '../support/shapes';

/** Its faces are labelled, so that every copy gets the same ones. */
const bulgingBox = mapped(box([1, 1, 1], [7, 7, 7], { labelled: true }), ([x, y, z]) => [
  1.5 * x + 0.2 * Math.sin(3 * y),
  y * (1 + 0.3 * Math.sin(3 * x)),
  z + 0.15 * Math.cos(4 * x * y),
]);

async function reportOf(mesh: Mesh, options: FitOptions = {}) {
  const settings = settingsSchema.parse({ method: 'paper', net: [6, 6, 6, 4], ...options });
  return (await fit(toBody(mesh), settings, { tasks: inlineRunner })).report;
}

/** The reported error is a share of the box's diagonal, which turning changes. */
const errorBySize = ({ positions }: Mesh, { fittingError, volume }: FitReport) =>
  (fittingError! * boundingBox(positions).diagonal) / Math.cbrt(volume);

describe("the paper's method, from mesh to proof", async () => {
  const plain = await reportOf(bulgingBox);

  test('fits closely, and keeps its cells clear of folding', () => {
    expect(plain).toMatchObject({ verdict: 'proved', patches: 7, interfaces: 18, faces: 'labels' });
    expect(plain.fittingError).toBeLessThan(0.02);
    expect(plain.rmsError).toBeLessThan(3e-3);
    expect(plain.meanScaledJacobian).toBeGreaterThan(0.9);
    expect(plain.minScaledJacobian).toBeGreaterThan(0.1);
  });

  test.each([
    ['turned', turned(bulgingBox)],
    ['mirrored', mirrored(bulgingBox)],
    ['renumbered', renumbered(bulgingBox)],
    ['moved by 1e6', moved(bulgingBox, 1e6)],
    ['scaled by 1e-6', scaled(bulgingBox, 1e-6)],
    ['scaled by 1e6', scaled(bulgingBox, 1e6)],
  ])('gives the same quality for a mesh that is %s', async (_, mesh) => {
    const report = await reportOf(mesh);
    expect(report.verdict).toBe('proved');
    expect(Math.abs(report.minScaledJacobian - plain.minScaledJacobian)).toBeLessThan(0.05);
    expect(Math.abs(report.meanScaledJacobian - plain.meanScaledJacobian)).toBeLessThan(0.01);
    // On so coarse a net, rounding decides which cells reach their floor, and each of those holds much of a patch.
    expect(Math.abs(errorBySize(mesh, report) / errorBySize(bulgingBox, plain) - 1)).toBeLessThan(0.2);
  });

  test.each([
    { curveAperture: 1, surfaceAperture: 1, surfaceOrthogonality: 0, solidAperture: 1, solidOrthogonality: 0 },
    { surfaceAperture: 0, surfaceOrthogonality: 1, solidAperture: 0, solidOrthogonality: 1, fairness: 1 },
    {
      curveAperture: 0,
      surfaceAperture: 0,
      surfaceOrthogonality: 0,
      solidAperture: 0,
      solidOrthogonality: 0,
      fairness: 0,
    },
  ])('heeds the weights %o and stays valid', async (weights) => {
    const report = await reportOf(bulgingBox, { weights });
    expect(report.verdict).toBe('proved');
    expect(report.fittingError).not.toBe(plain.fittingError);
  });

  test.each([0.05, 0.95])('stays valid with a core of %f', async (coreSize) => {
    expect((await reportOf(bulgingBox, { coreSize })).verdict).toBe('proved');
  });
});
