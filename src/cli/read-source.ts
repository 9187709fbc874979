import { readFileSync } from 'node:fs';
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

function encodingOf([first, second]: Buffer): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Buffer): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A file's text, with no byte-order mark. */
export function readSource(file: string): string {
  const text = decode(readBytes(file));
  // UTF-16 without its mark decodes as UTF-8, with a NUL beside each letter.
  if (text === undefined || text.slice(0, 2).includes('\0')) {
    throw new CliError(`Cannot read ${file}: it is not UTF-8 text. Save it as UTF-8.`);
  }
  return text;
}
