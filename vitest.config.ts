import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assemblyScriptPlugin.ts';

/** For `npm run test:long`: what needs a browser or another project's tools, packages the product, or fits many models. */
const LONG = [
  'app/page',
  'app/pageBoundaries',
  'app/pageViewer',
  'cad/example',
  'cli/faults',
  'desktop/package',
  'export/mfem',
  'export/otherReaders',
  'layout/randomUnions',
  'library/installed',
  'pipeline/creases',
  'project/saving',
  'reference/givingUp',
  'reference/models',
  'stages/refine',
].map((name) => `tests/${name}.test.ts`);

export default defineConfig({
  plugins: [assemblyScript()],
  test: {
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: 'quick', include: ['tests/**/*.test.ts'], exclude: LONG } },
      { extends: true, test: { name: 'long', include: LONG } },
    ],
  },
});
