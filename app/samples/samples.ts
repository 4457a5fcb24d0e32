import { InputError } from '../errors';
import type { Mesh } from '../mesh/mesh';
import { bone, tooth } from './anatomy';
import { blade, bracket } from './machineParts';

const GENERATORS = { bone, tooth, blade, bracket };

export type SampleName = keyof typeof GENERATORS;

export interface Sample {
  name: SampleName;
  title: string;
  description: string;
}

export const SAMPLES: Sample[] = [
  { name: 'bone', title: 'Femur', description: 'The upper end of a thigh bone, with head, neck and trochanters.' },
  { name: 'tooth', title: 'Molar', description: 'A tooth with four cusps and two roots.' },
  { name: 'blade', title: 'Turbine blade', description: 'A thin, cambered and twisted aerofoil.' },
  { name: 'bracket', title: 'Bracket', description: 'A machined part with sharp edges and six named faces.' },
];

/** Generates a sample's tetrahedral mesh, in millimetres. */
export function sampleMesh(name: string): Mesh {
  const sample = SAMPLES.find((known) => known.name === name);
  if (sample) return GENERATORS[sample.name]();
  throw new InputError(`There is no sample "${name}". Choose one of ${SAMPLES.map((known) => known.name).join(', ')}.`);
}
