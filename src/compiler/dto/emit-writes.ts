// Writes neighbouring fields with one call, which keeps the writer's position in a register between them.
import type { types as T } from '@babel/core';
import type { Types } from '../unit.js';
import type { Protocol } from './protocol.js';

/** More would gain little, and make a line too long to read. */
const LONGEST_RUN = 8;

export type Write = T.Statement | { at: string[]; value: T.Expression };

interface Run {
  first: string[];
  last: string[];
  values: T.Expression[];
}

export function statementsOf(writes: Write[], protocol: Protocol, t: Types): T.Statement[] {
  const parts: (T.Statement | Run)[] = [];
  for (const write of writes) {
    const run = parts.at(-1);
    if ('type' in write) {
      parts.push(write);
    } else if (
      run &&
      'values' in run &&
      run.values.length < LONGEST_RUN &&
      protocol.follows(write.at, run.last)
    ) {
      run.values.push(write.value);
      run.last = write.at;
    } else {
      parts.push({ first: write.at, last: write.at, values: [write.value] });
    }
  }
  return parts.map((part) => {
    if ('type' in part) return part;
    const method = part.values.length > 1 ? 'fields' : 'field';
    return t.expressionStatement(protocol.call(method, protocol.key(part.first), ...part.values));
  });
}
