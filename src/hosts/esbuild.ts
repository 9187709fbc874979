import { PACKAGE } from '../compiler/imports.js';
import { type Build, expandOnLoad } from './on-load.js';

/** The compiler as an esbuild plugin: `plugins: [implDto()]`. */
export default function implDto(): { name: string; setup(build: object): void | Promise<void> } {
  return {
    name: PACKAGE,
    setup(build: Build & { initialOptions?: { loader?: Record<string, string> } }) {
      expandOnLoad(build, { loaders: build.initialOptions?.loader, javascript: 'js', keepsLines: false });
    },
  };
}
