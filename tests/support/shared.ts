import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Third-party reference data lives beside the checkout. Tests that need it are skipped where it is absent. */
export const referenceUrl = (path = '') => new URL(`../../../shared/${path}`, import.meta.url);
export const referencePath = (path = '') => fileURLToPath(referenceUrl(path));
export const hasReferenceData = existsSync(referencePath('models'));

/** Whether the independent judge and its models are there. Tests skip without them, except in CI. */
export function hasJudge() {
  const missing = ['judge/judge.mjs', 'judge/targets.mjs', 'models']
    .map(referencePath)
    .find((path) => !existsSync(path));
  if (missing && process.env.PILLOWFIT_REQUIRE_TOOLS)
    throw new Error(`${missing} is missing, and no test may be skipped here.`);
  return !missing;
}
