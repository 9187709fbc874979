// Tells a bundler's modules that are code from those that are not.
import { expand, type Expanded, SCRIPT } from './expand.js';
import { COMPONENT } from './text/scripts.js';

/** The id of a script or a component. */
export const MODULE_ID = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)(?:\?|$)/;

/** With these queries an import asks for a file's text or address, not for its code. */
export const ASSET_QUERY = /[?&](?:raw|url)(?:&|$)/;

/** `module` is webpack's or Rspack's. */
export function isAssetModule(module: { type?: string } | undefined): boolean {
  return !!module?.type?.startsWith('asset');
}

/** `id` is a path, and perhaps a query. */
export function expandModule(source: string, id: string): Expanded | undefined {
  if (ASSET_QUERY.test(id)) return undefined;
  const path = id.replace(/\?.*/s, '');
  if (SCRIPT.test(path)) return expand(source, path);
  // A component's script has its extension last: `App.vue?vue&type=script&lang.ts`.
  if (SCRIPT.test(id)) return expand(source, id);
  return COMPONENT.test(path) ? expand(source, path) : undefined;
}
