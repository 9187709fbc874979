// TypeScript reads any bytes as UTF-8 without a word. This finds the files that it got wrong.
import { readFileSync } from 'node:fs';
import type TS from 'typescript';
import { decodeSource, SAVE_AS_UTF8 } from '../source-text.js';
import { ProjectError } from './errors.js';
import { isInstalled, onDisk, shown } from './paths.js';

function problemOf({ fileName, text }: TS.SourceFile): string | undefined {
  // Only a file that shows the signs is read again.
  if (!text.includes('\uFFFD') && !text.includes('\0')) return undefined;
  return decodeSource(readFileSync(onDisk(fileName))).problem;
}

/** Each misread file of a program, with what is wrong. */
export function misreadFiles(program: TS.Program): Map<TS.SourceFile, string> {
  const misread = new Map<TS.SourceFile, string>();
  for (const file of program.getSourceFiles()) {
    const problem = !program.isSourceFileDefaultLibrary(file) && problemOf(file);
    if (problem) misread.set(file, problem);
  }
  return misread;
}

/**
 * Refuses a misread file of the user's that can have a say in a type. `imported` gives the program of the
 * files that were asked for, without the rest of their project.
 */
export function refuseMisread(ts: typeof TS, program: TS.Program, imported: () => TS.Program): void {
  const own = [...misreadFiles(program)].filter(([{ fileName }]) => !isInstalled(fileName));
  const reached = own.length > 0 ? imported() : undefined;
  for (const [file, problem] of own) {
    const mayDeclareGlobals = !ts.isExternalModule(file) || /\bdeclare\s+(global|module)\b/.test(file.text);
    if (mayDeclareGlobals || reached?.getSourceFile(file.fileName))
      throw new ProjectError('BAD_SOURCE', `${shown(file.fileName)} ${problem}.`, SAVE_AS_UTF8);
  }
}
