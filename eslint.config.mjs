import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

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
  { files: ['app/**'], rules: { 'no-restricted-globals': ['error', 'process', 'Buffer'] } },
  forbid('app', [...node, ...page, '**/main/**', '**/native-workers/**']),
  forbid('native-workers', [...page, 'electron', '**/main/**']),
  forbid('main', page),
  forbid('renderer', [...node, '**/main/**', '**/native-workers/**']),
);
