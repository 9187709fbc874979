import { type DtoError, impl_dto, impl_mapper } from 'impl_dto.macro';
import { initialOf } from './format';
import { PostResponse } from './post';
import { respond, type User, UserResponse } from './user';

const user: User = {
  id: { key: 'u1' },
  name: 'Zoë Doe',
  password: 'secret',
  joined: new Date('2020-01-02'),
  posts: [{ title: 'Hi "you"', draft: 'secret' }],
};

function stackOfThrowingMapper() {
  try {
    return respond([{ ...user, name: JSON.parse('null') }]).toString();
  } catch (error) {
    return (error as { cause: Error }).cause.stack;
  }
}

interface Login {
  name: string;
}

/** This works only if the host shows the macro the types. */
function mapped() {
  try {
    return JSON.stringify(impl_mapper<User, Login>()(user));
  } catch (error) {
    return (error as DtoError).code;
  }
}

const Avatar = impl_dto((one: User) => ({ initial: initialOf(one) }));

export const report = {
  compiled: [UserResponse.compiled, PostResponse.compiled],
  text: new TextDecoder().decode(respond([user]).toBytes()),
  mapped: mapped(),
  helper: { sent: new Avatar(user).toJSON(), reads: Avatar.compiled && Avatar.reads() },
  stack: stackOfThrowingMapper(),
};
