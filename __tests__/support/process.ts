import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { MACROS, ROOT, transform } from './build';

/** Runs an ES module, and gives the lines that it prints. An unhandled rejection fails it. */
export async function linesOf(code, flags = []) {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [...flags, '--input-type=module', '-e', code],
    { cwd: ROOT },
  );
  return stdout.trim().split('\n');
}

const PRELUDE = `
  import { impl_dto, json, DtoError } from 'impl_dto.macro';
  const drain = (wrapper) => new Response(wrapper.toStream()).text();
  const attempt = async (action) => {
    try { await action(); return 'written'; } catch (error) { return error instanceof DtoError ? error.code : error; }
  };
`;
/** A module that has our names, `drain` and `attempt`. */
export const program = (body, isCompiled = true) =>
  transform(PRELUDE + body, { plugins: isCompiled ? [MACROS] : [] });
