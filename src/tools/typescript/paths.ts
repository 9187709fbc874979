import { relative, sep } from 'node:path';

/** A path as messages show it. */
export const shown = (path: string): string => relative('', path).split(sep).join('/');

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);
