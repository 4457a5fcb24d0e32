export type SampleName = 'bone' | 'tooth' | 'blade' | 'bracket' | 'mount' | 'vessel';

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
  { name: 'mount', title: 'Bolted mount', description: 'An angle bracket with two bolt holes and a bore.' },
  { name: 'vessel', title: 'Vessel', description: 'The inside of an artery that forks, with three side branches.' },
];
