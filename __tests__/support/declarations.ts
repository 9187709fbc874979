// Runs a module of declarations compiled and uncompiled, which must agree.
import { evaluate, MACROS, transform } from './build';

export const PLUGIN = require('impl_dto.macro/babel').default;
export const HOSTS = [
  ['the macro', MACROS],
  ['the plugin', PLUGIN],
];
export const COMMONJS = '@babel/plugin-transform-modules-commonjs';
export const IMPORT = "import { impl_dto, via } from 'impl_dto.macro';\n";

export const MODEL = Object.freeze({ id: 1, name: 'ann', tags: ['x', 'y'] });

/** Expects `X`, which the module exports, to be compiled and to give this data, as it does uncompiled. */
export function expectMeaning(source, expected, { host = MACROS, modules = {}, ...options } = {}) {
  const { plugins = [COMMONJS], presets = ['@babel/preset-typescript'] } = options;
  for (const hosts of [[], [host]]) {
    const { X } = evaluate(
      transform(source, { ...options, presets, plugins: [...hosts, ...plugins] }),
      modules,
    );
    expect(X.compiled).toBe(hosts.length > 0);
    expect(new X(MODEL).toString()).toBe(JSON.stringify(expected));
    expect(JSON.stringify(new X(MODEL))).toBe(JSON.stringify(expected));
  }
}
