import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Third-party reference data lives beside the checkout. Tests that need it are skipped where it is absent. */
export const referencePath = (path = '') => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
export const hasReferenceData = existsSync(referencePath('models'));
