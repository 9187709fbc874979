// The plugin behind /rollup and /vite.
import { PACKAGE } from '../compiler/imports.js';
import type { Expanded } from './expand.js';
import { expandModule, MODULE_ID } from './module.js';

interface Context {
  getModuleInfo?(id: string): { attributes?: { type?: string } } | null;
}

/** Whether an import's attribute asks for the module as text or bytes. */
function isAsset(context: Context, id: string): boolean {
  const info = context.getModuleInfo?.(id);
  // Vite's development server throws at a read of what it lacks.
  return !!info && 'attributes' in info && !!info.attributes?.type;
}

function handler(this: Context, source: string, id: string): Expanded | undefined {
  return source.includes(PACKAGE) && !isAsset(this, id) ? expandModule(source, id) : undefined;
}

export function rollupPlugin(): { name: string; enforce: 'pre'; transform: object } {
  return {
    name: PACKAGE,
    // impl_mapper reads types, so it has to run before whatever strips them.
    enforce: 'pre',
    // The filter only saves calls. An older bundler ignores it.
    transform: { order: 'pre', filter: { id: MODULE_ID, code: PACKAGE }, handler },
  };
}
