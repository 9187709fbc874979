const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const ts = require('typescript-eslint');
const oneWay = require('./scripts/eslint-one-way');

const RUNTIME_LAYERS = ['core', 'copy', 'reads', 'walk', 'data', 'bytes', 'platform', 'output', 'api'];

const forbidding = (regex, message, allowTypeImports = false) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ regex, message, allowTypeImports }] }],
});

module.exports = defineConfig(
  // Snapshots are generated, and an error fixture is wrong on purpose.
  { ignores: ['**/dist', 'coverage', '*.d.ts', '__fixtures__/**/output.*', '__fixtures__/errors'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  { files: ['**/*.{js,cjs}', '__tests__/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['__tests__/**'], languageOptions: { globals: { ...globals.jest, IS_COMPILED: 'readonly' } } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/runtime/**'],
    // Any other module of the runtime would be a second copy of what the built file holds.
    rules: forbidding(
      '/runtime/(?!index|core/)',
      'Import from runtime/index.js, or from runtime/core.',
      true,
    ),
  },
  {
    files: ['src/runtime/**'],
    plugins: { local: { rules: { 'one-way': oneWay } } },
    rules: { 'local/one-way': 'error', ...forbidding('^(?!\\./)', 'The runtime depends on nothing.') },
  },
  RUNTIME_LAYERS.map((layer, index) => ({
    files: [`src/runtime/${layer}/**`],
    rules: forbidding(
      `^(?!\\./${RUNTIME_LAYERS.slice(0, index)
        .map((lower) => `|\\.\\./${lower}/`)
        .join('')})`,
      `A folder of the runtime imports only from those before it: ${RUNTIME_LAYERS.join(', ')}.`,
    ),
  })),
);
