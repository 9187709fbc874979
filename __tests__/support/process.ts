import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { MACROS, ROOT, transform } from './build';

/** For a child whose output is read. Jest forces colour in a terminal, and Babel colours wherever CI is set. */
export const WITHOUT_COLOUR = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1' };

/** Runs an ES module, and gives the lines that it prints. An unhandled rejection fails it. */
export async function linesOf(code, flags = []) {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [...flags, '--input-type=module', '-e', code],
    { cwd: ROOT, env: WITHOUT_COLOUR },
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
