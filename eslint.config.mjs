import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';
import imports from './scripts/importRules.mjs';

/** Imports point only towards app/: each folder lists what it may not reach. */
const forbid = (folder, groups) => ({
  files: [`${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ group: groups, message: `${folder}/ may not import this; see docs/architecture.md.` }] },
    ],
  },
});
const node = ['node:*', 'piscina', 'commander', 'electron'];
const page = ['vue', 'pinia', '@babylonjs/*', '**/renderer/**'];

/** The folders of app/ from the top down. Each imports only from those after it. */
const layers = [
  'contract',
  'project',
  'stages',
  'paper',
  'refine',
  'layout/pillow',
  'layout/polycube',
  'layout',
  'optimise',
  'formats',
  'samples',
  'measure',
  'validity',
  'spline',
  'features',
  'mesh',
  'linear',
];

/** What a folder may not import although it lies lower. The fit takes any layout, and knows nothing of a cube. */
const layoutMakers = ['layout/pillow', 'layout/polycube', 'spline/layout'];
const barred = { 'layout/pillow': ['layout/polycube'], refine: layoutMakers, optimise: layoutMakers };

export default defineConfig(
  { ignores: ['dist', 'release', '.cache'] },
  js.configs.recommended,
  {
    files: ['{app,main,native-workers,renderer,bench,scripts}/**/*.ts'],
    ignores: ['native-workers/assembly/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['tests/**/*.ts', 'native-workers/assembly/**', '*.config.ts'], extends: [typescript.configs.recommended] },
  {
    // vue-tsc checks the types of components, and Prettier their layout.
    files: ['renderer/**/*.vue'],
    extends: [typescript.configs.recommended, vue.configs['flat/recommended-error']],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: {
      ...vue.configs['no-layout-rules'].rules,
      'vue/no-undef-components': 'error',
      'vue/require-default-prop': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  { plugins: { imports }, rules: { 'imports/no-cycle': 'error' } },
  {
    files: ['app/**'],
    rules: {
      'imports/direction': ['error', { root: 'app', layers, barred }],
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
  forbid('app', [...node, ...page, '**/main/**', '**/native-workers/**']),
  forbid('native-workers', [...page, 'electron', '**/main/**']),
  forbid('main', page),
  forbid('renderer', [...node, '**/main/**', '**/native-workers/**']),
);
