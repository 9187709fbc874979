import { ToolError } from '../errors.js';

/** A mistake in what a command was given. Its message names the cause and the fix. */
export class CliError extends Error {
  override name = 'CliError';
}

/** These are printed without a stack, which would only show our own code. */
export function isUsersError(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  const isSyntax = 'code' in error && error.code === 'BABEL_PARSE_ERROR';
  return isSyntax || error instanceof CliError || error instanceof ToolError || error.name === 'MacroError';
}
