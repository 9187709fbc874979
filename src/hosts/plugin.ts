// The transformer as the Nest CLI runs it.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TS from 'typescript';
import { survivingTransformer, transformer } from './tsc/transformer.js';

/** The copy that the Nest CLI builds with: the project's, or else the CLI's own. */
export function loadTypeScript(): typeof TS {
  const fromProject = createRequire(join(process.cwd(), 'package.json'));
  const paths = [process.cwd(), realpathSync(process.argv[1] ?? '.')];
  return fromProject(fromProject.resolve('typescript', { paths }));
}

export function isWatching(): boolean {
  return process.argv.some((argument) => argument === '--watch' || argument === '-w');
}

export function before(): TS.TransformerFactory<TS.SourceFile> {
  return (isWatching() ? survivingTransformer : transformer)(loadTypeScript());
}
