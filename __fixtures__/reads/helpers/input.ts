import { impl_dto, impl_helper } from 'impl_dto.macro';

type Follow = { userId: number };
type User = { first: string; last: string; followers: Follow[] };
type Post = { title: string; author: User; editors: User[] };

// An exported object stands here for another file: the macro does not look into either.
export const format = {
  fullName: impl_helper((user: User) => `${user.first} ${user.last}`),
  isBy: impl_helper((follow: Follow, id: number) => follow.userId === id),
  follows: impl_helper((user: User, id: number): boolean => user.followers.some((f) => format.isBy(f, id))),
  heading: impl_helper((post: Post) => ({ title: post.title, by: new Name(post.author) })),
};

const Name = impl_dto((user: User) => user.first);

export const Card = impl_dto((post: Post, viewer: { id: number }) => ({
  by: format.fullName(post.author),
  editors: post.editors.map(format.fullName),
  known: format.follows(post.author, viewer.id),
}));

export const Heading = impl_dto(format.heading);
