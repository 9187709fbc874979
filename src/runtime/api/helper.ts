/**
 * Marks a function that declarations in other files give rows to, so that `projection` can tell what it reads.
 * It returns the function that it was given.
 *
 * @example
 * export const fullName = impl_helper((user: User) => `${user.first} ${user.last}`);
 */
export function impl_helper<Helper extends (...parameters: never[]) => unknown>(helper: Helper): Helper {
  return helper;
}
