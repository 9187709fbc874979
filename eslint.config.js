const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const ts = require('typescript-eslint');
const oneWay = require('./scripts/eslint-one-way');

const RUNTIME_LAYERS = ['core', 'copy', 'reads', 'walk', 'data', 'bytes', 'platform', 'output', 'api'];

const forbidding = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

// Any other module of the runtime would be a second copy of what the built file holds.
const RUNTIME_INSIDES = {
  regex: '/runtime/(?!index|core/|reads/|uncompiled/)',
  message: 'Import from runtime/index.js, runtime/core or runtime/reads.',
  allowTypeImports: true,
};

const folders = (...names) => ({
  regex: `^\\..*/(${names.join('|')})/`,
  message: `Imports lead one way, and this folder takes nothing from ${names.join(', ')}.`,
});

const BUILD_PACKAGES = {
  regex: '^(?!\\.|node:(?!module)|@nestjs/|rxjs)',
  message: 'A server loads this file, so it may import no package but those of its framework.',
};

/** What each part of `src` may not import. */
const DIRECTION = [
  [['src/index.ts', 'src/fn/**'], folders('adapters', 'compiler', 'hosts', 'tools'), BUILD_PACKAGES],
  [['src/adapters/**'], folders('compiler', 'hosts', 'tools'), BUILD_PACKAGES],
  [['src/compiler/**'], folders('adapters', 'hosts', 'tools')],
  [['src/hosts/**'], folders('adapters', 'tools')],
  [['src/tools/**'], folders('adapters')],
];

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
  DIRECTION.map(([files, ...patterns]) => ({ files, rules: forbidding(RUNTIME_INSIDES, ...patterns) })),
  {
    files: ['src/index.ts', 'src/{runtime,fn,adapters}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression', message: 'The rule on imports cannot see where this one leads.' },
      ],
    },
  },
  {
    files: ['src/runtime/**'],
    plugins: { local: { rules: { 'one-way': oneWay } } },
    rules: {
      'local/one-way': 'error',
      ...forbidding({ regex: '^(?!\\./)', message: 'The runtime depends on nothing.' }),
    },
  },
  RUNTIME_LAYERS.map((layer, index) => ({
    files: [`src/runtime/${layer}/**`],
    rules: forbidding({
      regex: `^(?!\\./${RUNTIME_LAYERS.slice(0, index)
        .map((lower) => `|\\.\\./${lower}/`)
        .join('')})`,
      message: `A folder of the runtime imports only from those before it: ${RUNTIME_LAYERS.join(', ')}.`,
    }),
  })),
  {
    files: ['src/runtime/uncompiled/**'],
    rules: forbidding({ regex: '^(?!\\.\\./index\\.js$)', message: 'Import from runtime/index.js alone.' }),
  },
);
