import { InputError } from '../errors';
import { settingsSchema, type FitSettings } from './settings';

/** Fills in the defaults. @throws InputError that names each setting at fault */
export function parseSettings(options: unknown): FitSettings {
  const { data, error } = settingsSchema.safeParse(options);
  if (data) return data;
  const faults = error.issues.map(({ path, message }) => [path.join('.'), message].filter(Boolean).join(': '));
  throw new InputError(`The settings are not valid: ${faults.join('; ')}.`);
}
