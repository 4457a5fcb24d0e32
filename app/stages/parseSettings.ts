import { validated } from '../validated';
import { settingsSchema, type FitSettings } from './settings';

/** Fills in the defaults. @throws InputError that names each setting at fault */
export const parseSettings = (options: unknown): FitSettings => validated(settingsSchema, options, 'these settings');
