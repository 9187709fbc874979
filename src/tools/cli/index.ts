#!/usr/bin/env node
// Each command is a file of its own, loaded when it is asked for, so that none pays for another's imports.
import { Command, Option } from 'commander';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isUsersError } from './errors.js';

const manifest: { version: string } = JSON.parse(
  readFileSync(join(__dirname, '../../../../package.json'), 'utf8'),
);

const program = new Command('impl-dto')
  .description('Look into the DTOs that impl_dto.macro declares.')
  .version(manifest.version, '-v, --version')
  .showHelpAfterError('Run impl-dto --help for usage.');

program
  .command('expand')
  .description('print a file with its declarations expanded')
  .argument('<file>', 'a JavaScript or TypeScript file')
  .action(async (file: string) => (await import('./expand.js')).expandCommand(file));

program
  .command('schema')
  .description('print JSON Schema for the DTOs that files export')
  .argument('<files...>', 'TypeScript or JavaScript files')
  .option('--openapi', 'print an OpenAPI 3.1 document')
  .addOption(
    new Option('--openapi-version <version>', 'print an OpenAPI document of this version').choices([
      '3.0',
      '3.1',
    ]),
  )
  .option('--out <file>', 'write to a file')
  .option('--check', 'write nothing, and fail if the --out file is out of date')
  .action(async (files: string[], options) => (await import('./schema.js')).schemaCommand(files, options));

program
  .command('check')
  .description('report DTOs that may send a whole row, or that projection would refuse')
  .argument('[files...]', "TypeScript or JavaScript files; by default, the nearest tsconfig.json's")
  .option('--strict', "also report a row's Record<string, ...> property, and json(rows) outside a DTO")
  .action(async (files: string[], options) => (await import('./check.js')).checkCommand(files, options));

// A reader such as `head` may leave before the end.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  console.error(isUsersError(error) ? `error: ${error.message}` : error);
  process.exitCode = 1;
});
