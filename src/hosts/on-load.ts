// esbuild's plugin interface, which Bun has too. A plugin there reads the file itself.
import { existsSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { expand, SCRIPT } from './expand.js';
import { ASSET_QUERY } from './module.js';
import { withInlineMap } from './text/source-map.js';

interface Request {
  path: string;
  suffix?: string;
  with?: { type?: string };
  loader?: string;
}

export interface Build {
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (request: Request) => { contents: string; loader?: string } | undefined,
  ): void;
}

interface Options {
  /** The user's choice of loader for each extension. */
  loaders: Record<string, string> | undefined;
  /** The loader for `.js`, where the user has chosen none. */
  javascript: 'js' | 'jsx';
  keepsLines: boolean;
}

function loaderOf(path: string, { loaders = {}, javascript }: Options): string {
  // The longest counts, so that `.raw.js` may differ from `.js`.
  const [chosen] = Object.keys(loaders)
    .filter((end) => end && path.endsWith(end))
    .sort((a, b) => b.length - a.length);
  const extension = extname(path);
  return (
    (chosen && loaders[chosen]) || (extension === '.js' ? javascript : extension.replace(/^\.[cm]?/, ''))
  );
}

export function expandOnLoad(build: Build, options: Options): void {
  build.onLoad({ filter: SCRIPT, namespace: 'file' }, (request) => {
    const { path, suffix = '' } = request;
    const loader = request.loader ?? loaderOf(path, options);
    if (request.with?.type || ASSET_QUERY.test(suffix) || !/^[jt]sx?$/.test(loader)) return undefined;
    // A later plugin may supply a file that is not there.
    if (!existsSync(path)) return undefined;
    const source = readFileSync(path, 'utf8');
    const expanded = expand(source, path, { language: loader, keepsLines: options.keepsLines });
    return expanded && { contents: withInlineMap(expanded, source, path), loader };
  });
}
