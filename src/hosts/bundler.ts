// The one plugin behind /vite, /rollup, /esbuild and /webpack.
import { createUnplugin } from 'unplugin';
import { PACKAGE, RUNTIME } from '../compiler/imports.js';
import { expand } from './expand.js';

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;
/** With these queries an import asks for a file's text or address, not for its code. */
const ASSET = /[?&](?:raw|url)(?:&|$)/;

/** A name whose extension gives a module's syntax, or `undefined` if the module is not a script. */
function scriptName(id: string): string | undefined {
  if (ASSET.test(id)) return undefined;
  // A component's script has its extension last: `App.vue?vue&type=script&lang.ts`.
  return [id.replace(/\?.*/s, ''), id].find((name) => SCRIPT.test(name));
}

export const bundlerPlugin = createUnplugin<undefined, false>(() => ({
  name: PACKAGE,
  // impl_mapper reads types, so it has to run before whatever strips them.
  enforce: 'pre',
  transform: {
    order: 'pre',
    filter: { id: /\.(?:[cm]?[jt]s|[jt]sx)(?:\?|$)/, code: PACKAGE },
    handler(source, id) {
      const filename = scriptName(id);
      return filename === undefined ? undefined : expand(source, filename);
    },
  },
  // Vite's scan of the sources cannot see this import, and would reload the page on meeting it.
  vite: { config: () => ({ optimizeDeps: { include: [RUNTIME] } }) },
  // `default` leaves the choice to the user's `loader` option, which may allow JSX in .js files.
  esbuild: { onLoadFilter: SCRIPT, loader: 'default' },
}));
