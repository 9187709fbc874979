// The loader that the webpack plugin adds. It takes bytes, since a `.ts` file that is an asset may be a video.
import { PACKAGE } from '../compiler/imports.js';
import implDtoLoader from './loader.js';
import { isAssetModule } from './module.js';

interface Context extends ThisParameterType<typeof implDtoLoader> {
  callback(error: null, content: string | Buffer, map?: object | string): void;
}

export const raw = true;

export default function rawLoader(this: Context, content: Buffer, map?: object | string): void {
  if (isAssetModule(this._module) || !content.includes(PACKAGE)) this.callback(null, content, map);
  // The decoder drops a byte order mark, as webpack does for a loader that takes text.
  else implDtoLoader.call(this, new TextDecoder().decode(content), map);
}
