import { PACKAGE } from '../compiler/imports.js';
import { type Build, expandOnLoad } from './on-load.js';

/** The compiler as a Bun plugin: `plugins: [implDto()]` in `Bun.build`, or `plugin(implDto())` in a preload. */
export default function implDto(): { name: string; setup(build: object): void } {
  return {
    name: PACKAGE,
    setup(build: Build & { config?: { loader?: Record<string, string> } }) {
      // Bun's runtime does not read a plugin's source map.
      expandOnLoad(build, { loaders: build.config?.loader, javascript: 'jsx', keepsLines: true });
    },
  };
}
