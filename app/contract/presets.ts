import { choicesSchema, type Choices } from './state';

export const DEFAULT_CHOICES: Choices = choicesSchema.parse({});

export const PRESETS = {
  draft: { method: 'refined', tolerance: 2e-3, maxPoints: 5000 },
  standard: { method: 'refined', tolerance: DEFAULT_CHOICES.tolerance, maxPoints: DEFAULT_CHOICES.maxPoints },
  fine: { method: 'refined', tolerance: 2e-4, maxPoints: 150_000 },
} satisfies Record<string, Partial<Choices>>;

export type Preset = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

export const presetOf = (choices: Choices): Preset | undefined =>
  PRESET_NAMES.find((name) =>
    Object.entries(PRESETS[name]).every(([key, value]) => choices[key as keyof Choices] === value),
  );
