// `impl_dto.macro/plugin`. The Nest CLI calls `before`, and ts-jest takes the other three exports.
// The signatures name no type of TypeScript's, whose package users of the other entries may not have.
import type TS from 'typescript';
import { PACKAGE } from '../../compiler/imports.js';
import { before as expandMacros, isWatching, loadTypeScript } from '../../hosts/plugin.js';
import { transformer } from '../../hosts/tsc/transformer.js';
import { supplySchemas } from './schemas.js';

/** For `nest-cli.json`: `"compilerOptions": { "plugins": ["impl_dto.macro"] }`. The CLI calls it for each build. */
export function before<Program>(options?: object, program?: Program): unknown;
export function before(_options?: object, program?: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  const expand = expandMacros();
  if (!program) return expand;
  const supply = supplySchemas(loadTypeScript(), program, isWatching());
  return (context) => (file) => supply(context)(expand(context)(file));
}

/** For ts-jest: `astTransformers: { before: ['impl_dto.macro/plugin'] }`. */
export function factory(compiler: object): unknown;
export function factory({ configSet }: { configSet?: { compilerModule: typeof TS } }): unknown {
  return transformer(configSet?.compilerModule ?? loadTypeScript());
}

/** With `version`, this is part of the key of ts-jest's cache. Old expansions keep working, so it need not change. */
export const name: string = PACKAGE;
export const version: number = 1;
