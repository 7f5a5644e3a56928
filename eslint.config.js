import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'results', 'release'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 400],
      'prefer-const': ['error', { destructuring: 'all' }],
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    // Source is fully typed: signatures are written out, and no `any` leaks in from a library.
    files: ['{solver,electron,renderer,build}/**/*.ts', 'renderer/**/*.vue'],
    ignores: ['solver/**/simd/**'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname, extraFileExtensions: ['.vue'] },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['renderer/**/*.vue'],
    // Prettier does the layout.
    extends: [vue.configs['flat/recommended-error'], vue.configs['no-layout-rules']],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: {
      // The compiler knows which names exist, and which properties may be left out.
      'no-undef': 'off',
      'vue/require-default-prop': 'off',
      'vue/block-lang': ['error', { script: { lang: 'ts' } }],
      'vue/no-undef-components': 'error',
    },
  },
  {
    // AssemblyScript has operators and types of its own, so only the syntax is checked.
    files: ['solver/**/simd/**/*.ts'],
    rules: { eqeqeq: 'off', '@typescript-eslint/explicit-function-return-type': 'error' },
  },
  { files: ['solver/**/*.ts'], ignores: ['solver/cli/**'], rules: { 'no-console': 'error' } },
);
