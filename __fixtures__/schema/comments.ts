import { impl_dto } from 'impl_dto.macro';

interface User {
  /** The row's key. */
  id: number;
  /** As the user typed it. */
  name: string;
  /**
   * The old login.
   * @deprecated Use {@link User.name}.
   */
  login: string;
  address?: {
    /** Where the post goes. */
    city: string;
  };
}

/**
 * A user, as "others" see one.
 *
 * See {@link https://example.com/users the guide}.
 */
export const UserResponse = impl_dto((user: User) => ({
  /** Stable for good. */
  id: user.id,
  display_name: user['name'],
  login: user.login,
  city: user.address?.city ?? null,
  // Not a doc comment.
  shout: user.name.toUpperCase(),
  letters: user.name.length,
  /** @deprecated */
  legacy: true,
}));

/** @deprecated Use UserResponse. */
export const OldUser = impl_dto(({ id, name: fullName }: User) => ({ id, name: fullName }));

const user = { id: 1, name: 'a', login: 'b' };

export const samples = { UserResponse: [new UserResponse(user)], OldUser: [new OldUser(user)] };
