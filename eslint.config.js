import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'results'] },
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
    files: ['solver/**/*.ts', 'build/**/*.ts'],
    ignores: ['solver/**/simd/**'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    // AssemblyScript has operators and types of its own, so only the syntax is checked.
    files: ['solver/**/simd/**/*.ts'],
    rules: { eqeqeq: 'off', '@typescript-eslint/explicit-function-return-type': 'error' },
  },
  { files: ['solver/**/*.ts'], ignores: ['solver/cli/**'], rules: { 'no-console': 'error' } },
);
