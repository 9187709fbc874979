import { impl_dto, type DtoClass } from 'impl_dto.macro';

interface User {
  id: number;
  joined: Date;
  friend?: User;
}

const Joined = impl_dto((user: User) => user.joined);
const Label = impl_dto((user: User) => `#${user.id}`);

export const Member = impl_dto((user: User) => ({ id: user.id, joined: new Joined(user) }));

const friendsOf = (user: User) => new Member.Vec(user.friend ? [user.friend] : []);

export const Profile = impl_dto((user: User) => {
  const label = new Label(user);
  return {
    label,
    friend: new Member.Option(user.friend),
    friends: friendsOf(user),
    byName: new Member.Record({ self: user }),
    data: new Member(user).toJSON(),
    mapped: [user].map((each) => new Member.Ref(each)),
    loaded: Promise.resolve(new Member(user)),
  };
});

export const Extended = impl_dto((user: User) => ({
  kind: 'member',
  ...new Member(user).toJSON(),
  seen: user.joined,
}));

const pageOf = <Model, Output>(Item: DtoClass<Model, Output>) =>
  impl_dto((rows: Model[]) => ({
    data: new Item.Vec(rows),
    /** When it was read. */
    at: new Date(0),
  }));

export const MemberPage = pageOf(Member);

function envelopesOf<Model, Output>(Item: DtoClass<Model, Output>) {
  const Single = impl_dto((row: Model) => ({ data: new Item(row) }));
  return { Single, Changed: impl_dto((row: Model) => ({ data: new Item(row), revision: 1n })) };
}

export const { Changed: MemberChanged } = envelopesOf(Member);
export const SingleMember = envelopesOf(Member).Single;

const user = { id: 1, joined: new Date(0), friend: { id: 2, joined: new Date(1) } };

export const samples = {
  Profile: [new Profile(user), new Profile(user.friend)],
  Extended: [new Extended(user)],
  MemberChanged: [new MemberChanged(user)],
  SingleMember: [new SingleMember(user)],
  MemberPage: [new MemberPage([user])],
};
