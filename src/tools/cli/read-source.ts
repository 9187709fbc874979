import { readFileSync } from 'node:fs';
import { decodeSource, SAVE_AS_UTF8 } from '../source-text.js';
import { CliError } from './errors.js';

const ADVICE: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'it is a folder. Name a file in it.',
  EACCES: 'permission was denied.',
};

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const advice = error instanceof Error && 'code' in error && ADVICE[`${error.code}`];
    throw new CliError(`Cannot read ${file}: ${advice || error}`);
  }
}

/** A file's text, with no byte-order mark. */
export function readSource(file: string): string {
  const { text, problem } = decodeSource(readBytes(file));
  if (text === undefined) throw new CliError(`Cannot read ${file}: it ${problem}. ${SAVE_AS_UTF8}`);
  return text;
}
