import { expandModule, isAssetModule } from './module.js';
import { chain } from './text/source-map.js';

interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  _module?: { type?: string };
  callback(error: null, code: string, map?: object | string): void;
}

/** The compiler as a webpack loader, which Turbopack takes too. It has to run before types are stripped. */
export default function implDtoLoader(this: LoaderContext, source: string, earlier?: object | string): void {
  const id = this.resourcePath + (this.resourceQuery ?? '');
  const expanded = isAssetModule(this._module) ? undefined : expandModule(source, id);
  if (!expanded) return this.callback(null, source, earlier);
  const { code, map } = expanded;
  if (!earlier) return this.callback(null, code, map);
  this.callback(null, code, chain(map, typeof earlier === 'string' ? earlier : JSON.stringify(earlier)));
}
