// The loader that the webpack plugin adds. It takes bytes, since a `.ts` file that is an asset may be a video.
import implDtoLoader from './loader.js';
import { isAssetModule } from './module.js';

interface Context extends ThisParameterType<typeof implDtoLoader> {
  callback(error: null, content: string | Buffer, map?: object | string): void;
}

export const raw = true;

export default function rawLoader(this: Context, content: Buffer, map?: object | string): void {
  if (isAssetModule(this._module)) this.callback(null, content, map);
  else implDtoLoader.call(this, content.toString(), map);
}
