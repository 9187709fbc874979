import { execFileSync } from 'node:child_process';

/** Runs Node with these arguments so many times, and gives the JSON that each process prints. */
export function inNewProcesses<Result>(count: number, args: string[], cwd?: string): Result[] {
  return Array.from({ length: count }, () =>
    JSON.parse(execFileSync(process.execPath, args, { cwd, encoding: 'utf8' })),
  );
}
