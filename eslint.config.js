import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/import-direction.js';

export default defineConfig(
  globalIgnores(['**/dist/', '**/node_modules/', '**/*.generated.*', 'test/bench/build/', 'test/servers/aspnet/']),
  js.configs.recommended,
  typescript.configs.recommended,
  lit['flat/recommended'],
  wc['flat/recommended'],
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts', 'adapters/**/*.ts', 'demo/gallery/**/*.ts'],
    plugins: { gridwright: { rules: { 'import-direction': importDirection } } },
    rules: {
      'gridwright/import-direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/{locale,schema,query,rules,data,exchange,testing}/**/*.ts', 'adapters/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'document', 'window', 'customElements', 'HTMLElement'] },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    // Chai's `expect(x).to.be.true` is an expression.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
);
