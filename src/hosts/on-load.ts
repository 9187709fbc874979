// esbuild's plugin interface, which Bun has too. A plugin there reads the file itself.
import { readFileSync } from 'node:fs';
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
    load: (request: Request) => { contents: string; loader: string } | undefined,
  ): void;
}

interface Options {
  /** The user's choice of loader for each extension. */
  loaders: Record<string, string> | undefined;
  /** The loader for `.js`, where the user has chosen none. */
  javascript: 'js' | 'jsx';
  keepsLines: boolean;
}

export function expandOnLoad(build: Build, { loaders, javascript, keepsLines }: Options): void {
  build.onLoad({ filter: SCRIPT, namespace: 'file' }, (request) => {
    const { path, suffix = '' } = request;
    const extension = extname(path);
    const usual = extension === '.js' ? javascript : extension.replace(/^\.[cm]?/, '');
    const loader = request.loader ?? loaders?.[extension] ?? usual;
    if (request.with?.type || ASSET_QUERY.test(suffix) || !/^[jt]sx?$/.test(loader)) return undefined;
    const source = readFileSync(path, 'utf8');
    const expanded = expand(source, path, { language: loader, keepsLines });
    return expanded && { contents: withInlineMap(expanded, source, path), loader };
  });
}
