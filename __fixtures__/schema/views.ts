// The checker reduces each of these choices to its narrower side. Both sides are written all the same.
import { impl_dto } from 'impl_dto.macro';

interface User {
  id: number;
  email: string;
  isAdmin: boolean;
}

const Public = impl_dto((user: User) => ({ id: user.id }));
const Private = impl_dto((user: User) => ({ id: user.id, email: user.email }));

const toPublic = (user: User) => ({ id: user.id });
const toPrivate = (user: User) => ({ id: user.id, email: user.email });

export const View = impl_dto((user: User) => (user.isAdmin ? new Private(user) : new Public(user)));

export const Team = impl_dto((user: User) => ({
  always: new Public(user),
  list: user.isAdmin ? new Private.Vec([user]) : new Public.Vec([user]),
  both: [new Private(user), new Public(user)],
  plain: [user].map((each) => {
    if (each.isAdmin) return toPrivate(each);
    return toPublic(each);
  }),
  orNone: user.isAdmin ? [toPublic(user)] : [],
}));

const users = [true, false].map((isAdmin) => ({ id: 1, email: 'a@example.com', isAdmin }));

export const samples = {
  View: users.map((user) => new View(user)),
  Team: users.map((user) => new Team(user)),
};
