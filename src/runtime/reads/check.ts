// `X.from()`: checks that a row has all that a DTO reads.
import { DtoError, type Step } from '../core/errors.js';
import { isIterable, isThenable } from '../core/kinds.js';
import type { Reads } from '../core/protocol.js';

export function checkReads(value: unknown, reads: Reads, dto: string, steps: Step[] = []): void {
  if (value == null || reads === true) return;
  const isList = Array.isArray(value);
  const row = Object(value);
  // A promise, another kind of collection, or what a projection put in a list's place cannot be looked into.
  if (!isList && (isThenable(value) || isIterable(value) || typeof row.some === 'function')) return;
  for (const [name, inner] of Object.entries(reads)) {
    if (isList) {
      if (name !== 'length')
        value.forEach((item, index) => checkReads(item, { [name]: inner }, dto, [...steps, index]));
    } else if (name in row) {
      // A getter runs only if there is more to check.
      if (inner !== true) checkReads(row[name], inner, dto, [...steps, name]);
    } else {
      throw new DtoError('MISSING_READ', 'the DTO reads this property, but the row does not have it', {
        dto,
        steps: [...steps, name],
      });
    }
  }
}
