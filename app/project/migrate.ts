import { z } from 'zod';

// Each function takes data that has not been validated yet, and leaves what it does not recognise for the schema to refuse.

const record = z.record(z.string(), z.unknown());

/** Adds the fields that an object lacks. */
function withDefaults(value: unknown, defaults: object): unknown {
  const { data } = record.safeParse(value);
  return data ? { ...defaults, ...data } : value;
}

/** Version 1 fitted only balls, took no least quality, and did not record where the distance is largest. */
export const reportFromVersion1 = (report: unknown): unknown =>
  withDefaults(report, {
    minQuality: null,
    minQualityReached: null,
    farthestPoint: null,
    genus: 0,
    shells: 1,
    inputGenus: 0,
    inputShells: 1,
  });

/** The default layout of version 1 was the pillow, which its runs keep. */
export function runFromVersion1(run: unknown): unknown {
  const { data } = record.safeParse(run);
  if (!data) return run;
  return {
    ...data,
    settings: withDefaults(data.settings, { layout: 'pillow' }),
    ...('report' in data && { report: reportFromVersion1(data.report) }),
  };
}
