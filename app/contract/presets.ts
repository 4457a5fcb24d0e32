import { choicesSchema, type Choices } from './state';

export const DEFAULT_CHOICES: Choices = choicesSchema.parse({});

export const PRESETS = {
  draft: { tolerance: 2e-3, maxPoints: 5000 },
  standard: { tolerance: DEFAULT_CHOICES.tolerance, maxPoints: DEFAULT_CHOICES.maxPoints },
  fine: { tolerance: 2e-4, maxPoints: 150_000 },
} satisfies Record<string, Partial<Choices>>;

export type Preset = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

export const presetOf = ({ tolerance, maxPoints }: Pick<Choices, 'tolerance' | 'maxPoints'>): Preset | undefined =>
  PRESET_NAMES.find((name) => PRESETS[name].tolerance === tolerance && PRESETS[name].maxPoints === maxPoints);
