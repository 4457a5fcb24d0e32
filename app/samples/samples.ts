import { InputError } from '../errors';
import type { Mesh } from '../mesh/mesh';
import { bone, tooth, vessel } from './anatomy';
import { SAMPLES, type SampleName } from './catalogue';
import { blade, bracket, mount } from './machineParts';

export { SAMPLES, type SampleName };

const GENERATORS: Record<SampleName, () => Mesh> = { bone, tooth, blade, bracket, mount, vessel };

/** Generates a sample's tetrahedral mesh, in millimetres. */
export function sampleMesh(name: string): Mesh {
  const sample = SAMPLES.find((known) => known.name === name);
  if (sample) return GENERATORS[sample.name]();
  throw new InputError(`There is no sample "${name}". Choose one of ${SAMPLES.map((known) => known.name).join(', ')}.`);
}
