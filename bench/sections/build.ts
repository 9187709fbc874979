// What the macro costs a build: expansion time as a file grows, the size of a bundle, and the time of an import.
import { transformSync } from '@babel/core';
import { buildSync } from 'esbuild';
import plugin from 'impl_dto.macro/babel';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { compare, median } from '../measure';
import { inNewProcesses } from '../processes';
import { atMost, duration, table } from '../report';

const ROOT = dirname(require.resolve('impl_dto.macro/package.json'));
const BUNDLE_TARGET = 10_000;

function expand(source: string): string {
  return (
    transformSync(source, {
      configFile: false,
      plugins: [plugin],
      parserOpts: { plugins: ['typescript'] },
      compact: false,
    })?.code ?? ''
  );
}

function fileOf(dtos: number, fields: number): string {
  const kinds = ['row.name', 'via(row.name, (name) => name + row.id)', 'row.id * 2', '{ id: row.id }'];
  const body = Array.from(
    { length: fields },
    (_, index) => `field${index}: ${kinds[index % kinds.length]}`,
  ).join();
  const declarations = Array.from(
    { length: dtos },
    (_, index) => `export const Dto${index} = impl_dto((row) => ({ ${body} }));`,
  );
  return ["import { impl_dto, via } from 'impl_dto.macro';", ...declarations].join('\n');
}

function growth(small: string, large: string): string {
  // Ten small files against one large, so that both make the same garbage and meet the same collections.
  const timings = compare(
    { small: () => Array(10).fill(small).map(expand), large: () => expand(large) },
    [0],
    7,
  );
  const [one, ten] = [median(timings.small) / 10, median(timings.large)];
  return `${duration(one)} to ${duration(ten)}, ${atMost(ten / one, 12)}`;
}

function bundleSize(platform: 'browser' | 'node'): number {
  const contents = expand(readFileSync(join(ROOT, '__fixtures__/dto/user-response/input.ts'), 'utf8'));
  const stdin = { contents, resolveDir: ROOT, loader: 'ts' } as const;
  const [bundle] = buildSync({
    stdin,
    platform,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  return gzipSync(bundle.contents, { level: 9 }).length;
}

function importTime(inputType: 'module' | 'commonjs'): string {
  const load = inputType === 'module' ? 'await import' : 'require';
  const script = `const start = performance.now(); ${load}('impl_dto.macro/runtime'); const time = performance.now() - start; console.log(time)`;
  const times = inNewProcesses<number>(15, [`--input-type=${inputType}`, '-e', script], ROOT);
  return duration(median(times) * 1e6);
}

export function measure(): string {
  const size = bundleSize('browser');
  return table(
    ['Build', 'Measured'],
    [
      ['expanding 50 DTOs, then 500', growth(fileOf(50, 8), fileOf(500, 8))],
      ['expanding 100 fields, then 1,000', growth(fileOf(1, 100), fileOf(1, 1000))],
      [
        'a browser bundle of one DTO, minified and gzipped',
        `${size} bytes (${size <= BUNDLE_TARGET ? 'target' : '**misses**'} ${BUNDLE_TARGET})`,
      ],
      ['the same for Node, with the byte writer', `${bundleSize('node')} bytes`],
      [
        'importing the runtime, as ESM and as CommonJS',
        `${importTime('module')} and ${importTime('commonjs')}`,
      ],
    ],
  );
}
