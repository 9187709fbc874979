import { HELPER } from '../reads/nestings.js';
import type { Reader } from '../core/protocol.js';

/**
 * Marks a function that declarations in other files give rows to, so that `projection` can tell what it reads.
 * It returns the function that it was given.
 *
 * @example
 * export const fullName = impl_helper((user: User) => `${user.first} ${user.last}`);
 */
export function impl_helper<Helper extends (...parameters: never[]) => unknown>(helper: Helper): Helper;
export function impl_helper(helper: object, found?: Reader): object {
  // Only an expansion passes what the macro found. `functions.map(impl_helper)` passes an index.
  if (found?.reads) Reflect.defineProperty(helper, HELPER, { value: found });
  return helper;
}
