// The file that `--out` names.
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { decodeSource } from '../source-text.js';
import { SchemaError } from './errors.js';
import type { Schema } from './render.js';

export const print = (document: Schema): string => `${JSON.stringify(document, null, 2)}\n`;

/** Compared as data, so that a formatter or a checkout may lay the file out as it likes. */
function holds(path: string, document: Schema): boolean {
  try {
    return (
      statSync(path).isFile() &&
      print(JSON.parse(decodeSource(readFileSync(path)).text ?? '')) === print(document)
    );
  } catch {
    return false;
  }
}

export function checkFile(path: string, document: Schema): void {
  if (holds(path, document)) return;
  const state = existsSync(path) ? 'is out of date' : 'does not exist';
  throw new SchemaError(
    'OUT_OF_DATE',
    `${path} ${state}.`,
    'Run the same command without --check, and commit the file.',
  );
}

/** Written beside its place and then moved, so that a failure leaves the old file whole. */
function replace(path: string, text: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error('it is not a regular file');
  const target = old ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, text, { mode: old?.mode });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function writeFile(path: string, document: Schema): void {
  // As when a shell expands `--out src/*.ts`.
  if (/\.[cm]?[jt]sx?$/i.test(path)) {
    throw new SchemaError('BAD_OUT_FILE', `${path} is named like source code.`, 'Give --out a .json file.');
  }
  try {
    if (!holds(path, document)) replace(path, print(document));
  } catch (error) {
    const reason = error instanceof Error ? error.message : error;
    throw new SchemaError(
      'BAD_OUT_FILE',
      `${path} cannot be written: ${reason}.`,
      'Give --out a file that you may write.',
    );
  }
}
