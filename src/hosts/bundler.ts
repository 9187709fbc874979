// The one plugin behind /vite, /rollup, /webpack and /rspack.
import { createUnplugin, type UnpluginBuildContext } from 'unplugin';
import { PACKAGE, RUNTIME } from '../compiler/imports.js';
import { expandModule, isAssetModule } from './module.js';

interface RollupContext {
  getModuleInfo?(id: string): { attributes?: { type?: string } } | null;
}

/** Whether the bundler will use a module as text or bytes, by an import's attribute or a rule of the user's. */
function isAsset(context: UnpluginBuildContext & RollupContext, id: string): boolean {
  const native = context.getNativeBuildContext?.();
  if (native && 'loaderContext' in native) return isAssetModule(native.loaderContext?._module);
  const info = context.getModuleInfo?.(id);
  // Vite's development server throws at a read of what it lacks.
  return !!info && 'attributes' in info && !!info.attributes?.type;
}

export const bundlerPlugin = createUnplugin<undefined, false>(() => ({
  name: PACKAGE,
  // impl_mapper reads types, so it has to run before whatever strips them.
  enforce: 'pre',
  transform: {
    order: 'pre',
    filter: { id: /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)(?:\?|$)/, code: PACKAGE },
    handler(source, id) {
      return isAsset(this, id) ? undefined : expandModule(source, id);
    },
  },
  // Vite's scan of the sources cannot see this import, and would reload the page on meeting it.
  vite: { config: () => ({ optimizeDeps: { include: [RUNTIME] } }) },
}));
