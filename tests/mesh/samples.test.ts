import { expect, it } from 'vitest';
import { examineMesh, inspectMesh } from '../../app/mesh/inspect';
import { findSelfCrossings } from '../../app/mesh/selfCrossings';
import { ellipsoid } from '../../app/samples/fields';
import { meshField } from '../../app/samples/meshField';
import { SAMPLES, sampleMesh } from '../../app/samples/samples';

it.each(SAMPLES)('$name has its genus, and needs no repair', ({ name }) => {
  const { inspection, surface } = examineMesh(sampleMesh(name));
  expect(inspection).toMatchObject({ fittable: true, genus: name === 'mount' ? 3 : 0, shells: 1, repairs: [] });
  expect(findSelfCrossings(surface).pairs).toHaveLength(0);
});

it('labels the whole bracket with six named faces', () => {
  const { labels, triangles } = inspectMesh(sampleMesh('bracket'));
  expect(new Set(labels.map(({ name }) => name)).size).toBe(6);
  expect(labels.reduce((sum, label) => sum + label.triangles, 0)).toBe(triangles);
});

it('meshes an ellipsoid to within 2% of its volume', () => {
  const mesh = meshField(ellipsoid([0, 0, 0], [1, 1.5, 2]), { low: [-2, -2, -3], high: [2, 2, 3] }, 0.21);
  expect(Math.abs(inspectMesh(mesh).volume / (4 * Math.PI) - 1)).toBeLessThan(0.02);
});

it('lists the samples when a name is unknown', () => {
  expect(() => sampleMesh('constructor')).toThrow(/bone, tooth, blade, bracket/);
});
