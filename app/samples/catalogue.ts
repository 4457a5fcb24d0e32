export type SampleName = 'bone' | 'tooth' | 'blade' | 'bracket';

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
