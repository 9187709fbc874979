// A wrapper's contents as plain data, and as text by way of that data.
import { Builder } from './builder.js';
import type { Contents } from './contents.js';
import { LONGEST_INDENT } from './limits.js';
import { Settlement } from './settlement.js';
import type { OutputOptions } from './types.js';

export function escapeHtml(text: string): string {
  return text.replace(
    /[<>&\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Data that is about to be printed may keep its `undefined` fields, which saves a second pass. */
export function toData(contents: Contents, isPrinted: boolean): unknown {
  const builder = new Builder();
  const data = builder.run(contents);
  return builder.hasOmitted && !isPrinted
    ? new Builder().run({ visit: (copier) => copier.value(data) })
    : data;
}

export async function toSettledData(contents: Contents): Promise<unknown> {
  const settlement = new Settlement();
  return settlement.fill(new Builder(settlement).run(contents));
}

export function stringify(contents: Contents, options?: OutputOptions): string {
  const builder = new Builder();
  if (options?.indent) builder.indent = LONGEST_INDENT;
  const data = builder.run(contents);
  try {
    const text = JSON.stringify(data, undefined, options?.indent);
    return options?.html ? escapeHtml(text) : text;
  } catch (error) {
    // Plain data fails here only by outgrowing the longest string, or a stack that was nearly full.
    contents.prepare(builder);
    throw builder.fail(error);
  }
}
