// Expands and runs source text, as a user's build would.
import { transformSync } from '@babel/core';
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { format } from 'prettier/standalone';

export const ROOT = resolve(__dirname, '../..');

export const MACROS = ['macros', { resolvePath: () => join(ROOT, require('../../package.json').main) }];

export function transform(source, options = {}) {
  return transformSync(source, {
    filename: join(ROOT, 'input.ts'),
    cwd: ROOT,
    babelrc: false,
    configFile: false,
    highlightCode: false,
    ...options,
  }).code;
}

/** The expansion alone, with its types. */
export function expand(source, options = {}) {
  return transform(source, { plugins: [MACROS, '@babel/plugin-syntax-typescript'], ...options });
}

export function pretty(code) {
  const plugins = [require('prettier/plugins/babel'), require('prettier/plugins/estree')];
  return format(code, { parser: 'babel-ts', plugins, singleQuote: true, printWidth: 100 });
}

/** Runs CommonJS and returns its exports. `modules` answers imports before `require` does. */
export function evaluate(code, modules = {}) {
  const module = { exports: {} };
  const load = (name) => modules[name] ?? require(name);
  new Function('module', 'exports', 'require', code)(module, module.exports, load);
  return module.exports;
}

/** Runs a TypeScript module, with the macro only if `compiled`. */
export function run(source, { compiled = true, modules = {} } = {}) {
  const plugins = [...(compiled ? [MACROS] : []), '@babel/plugin-transform-modules-commonjs'];
  return evaluate(transform(source, { presets: ['@babel/preset-typescript'], plugins }), modules);
}

/** Runs the file `main` of several, which import each other by their keys, in a circle too. */
export function runFiles(files, modules = {}) {
  const loaded = {};
  function load(name) {
    if (!Object.hasOwn(files, name)) return modules[name] ?? require(name);
    if (!loaded[name]) {
      const plugins = [MACROS, '@babel/plugin-transform-modules-commonjs'];
      const code = transform(files[name], { presets: ['@babel/preset-typescript'], plugins });
      new Function('exports', 'require', code)((loaded[name] = {}), load);
    }
    return loaded[name];
  }
  return load('main');
}

/** A JSON file of the vega-datasets package, whose `exports` hides its data. */
export function dataset(name) {
  const data = join(dirname(require.resolve('jest/package.json')), '../vega-datasets/data');
  return JSON.parse(readFileSync(join(data, name), 'utf8'));
}
