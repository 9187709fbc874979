// The plugin behind /webpack and /rspack. It adds a rule for our loader.
import { MODULE_ID } from './module.js';

interface Compiler {
  options: { module: { rules: unknown[] } };
}

const LOADER = require.resolve('./raw-loader.js');

/** A rule's `test` would not see the query, where a component's script has its extension. */
function loadersOf({ resource = '', resourceQuery = '' }: Record<string, string | undefined>): object[] {
  return MODULE_ID.test(resource + resourceQuery) ? [{ loader: LOADER }] : [];
}

export function webpackPlugin(): { apply(compiler: object): void } {
  return {
    apply({ options }: Compiler) {
      // impl_mapper reads types, so it has to run before whatever strips them.
      options.module.rules.unshift({ enforce: 'pre', use: loadersOf });
    },
  };
}
