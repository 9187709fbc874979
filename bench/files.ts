// Reads data files out of packages whose `exports` hide them.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MODULES = dirname(dirname(require.resolve('typescript/package.json')));

export const readJson = (path: string) => JSON.parse(readFileSync(join(MODULES, path), 'utf8'));
export const dataset = (name: string) => readJson(`vega-datasets/data/${name}`);
