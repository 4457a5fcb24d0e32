import { z } from 'zod';
import { InputError } from './errors';

export const vectorSchema = z.tuple([z.number(), z.number(), z.number()]);

/** A typed array of this kind. */
export const arrayOf = <T>(type: new (length: number) => T): z.ZodType<T, T> =>
  z.custom<T>((value) => value instanceof type, `expected a ${type.name}`);

/**
 * What `schema` makes of a value from outside.
 * @param explain words the error, given each field at fault with its fault
 */
export function validated<T>(schema: z.ZodType<T>, value: unknown, explain: (faults: string[]) => string): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  throw new InputError(
    explain(error.issues.map(({ path, message }) => [path.join('.'), message].filter(Boolean).join(': '))),
  );
}

/** The same for what a caller gave. @throws InputError that names each field at fault */
export const usable = <T>(schema: z.ZodType<T>, value: unknown, what: string): T =>
  validated(schema, value, (faults) => `Cannot use ${what}: ${faults.join('; ')}.`);
