import { existsSync } from 'node:fs';
import { relative, sep } from 'node:path';

/** TypeScript knows the script of `Card.vue` as `Card.vue.ts`. This gives the file's own path back. */
export const onDisk = (path: string): string =>
  path.replace(/(?<=\.(?:vue|svelte))\.[jt]sx?$/, (end) => (existsSync(path) ? end : ''));

/** A path as messages show it. */
export const shown = (path: string): string => relative('', onDisk(path)).split(sep).join('/');

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);
