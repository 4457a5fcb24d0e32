import type { z } from 'zod';
import { InputError } from './errors';

/** What `schema` makes of a caller's value. @throws InputError that names each field at fault */
export function validated<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => [path.join('.'), message].filter(Boolean).join(': '));
  throw new InputError(`Cannot use ${what}: ${faults.join('; ')}.`);
}
