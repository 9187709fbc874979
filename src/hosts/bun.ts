import { PACKAGE } from '../compiler/imports.js';
import { expandInOldBun, isOldBun } from './old-bun.js';
import { type Build, expandOnLoad } from './on-load.js';

/** The compiler as a Bun plugin: `plugins: [implDto()]` in `Bun.build`, or `plugin(implDto())` in a preload. */
export default function implDto(): { name: string; setup(build: object): void } {
  return {
    name: PACKAGE,
    // Only `Bun.build` gives a `config`.
    setup(build: Build & { config?: { loader?: Record<string, string> } }) {
      if (!build.config && isOldBun()) return expandInOldBun(build);
      // Bun's runtime does not read a plugin's source map.
      expandOnLoad(build, { loaders: build.config?.loader, javascript: 'jsx', keepsLines: true });
    },
  };
}
