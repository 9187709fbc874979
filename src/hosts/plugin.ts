// The Nest CLI looks for a package's `/plugin` and calls `before`. ts-jest takes the other three exports.
// The signatures name no type of TypeScript's, whose package users of the other entries may not have.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TS from 'typescript';
import { PACKAGE } from '../compiler/imports.js';
import { survivingTransformer, transformer } from './tsc/transformer.js';

/** The copy that the Nest CLI builds with: the project's, or else the CLI's own. */
function loadTypeScript(): typeof TS {
  const fromProject = createRequire(join(process.cwd(), 'package.json'));
  const paths = [process.cwd(), realpathSync(process.argv[1] ?? '.')];
  return fromProject(fromProject.resolve('typescript', { paths }));
}

/** For `nest-cli.json`: `"compilerOptions": { "plugins": ["impl_dto.macro"] }`. */
export function before(): unknown {
  const isWatching = process.argv.some((argument) => argument === '--watch' || argument === '-w');
  return (isWatching ? survivingTransformer : transformer)(loadTypeScript());
}

/** For ts-jest: `astTransformers: { before: ['impl_dto.macro/plugin'] }`. */
export function factory(compiler: object): unknown;
export function factory({ configSet }: { configSet?: { compilerModule: typeof TS } }): unknown {
  return transformer(configSet?.compilerModule ?? loadTypeScript());
}

/** With `version`, this is part of the key of ts-jest's cache. Old expansions keep working, so it need not change. */
export const name: string = PACKAGE;
export const version: number = 1;
