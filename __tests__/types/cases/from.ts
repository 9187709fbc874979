// `X.from` takes any part of the model.
import { expectTypeOf } from 'expect-type';
import { impl_dto, impl_helper, type Serializer } from 'impl_dto.macro';
import { user, type Post, type User } from './models';

const titleOf = impl_helper((post: Post, suffix?: string) => post.title + suffix);
expectTypeOf(titleOf).toEqualTypeOf<(post: Post, suffix?: string) => string>();
export const first = impl_helper(<Item>(items: Item[]) => items.length);
expectTypeOf(first([1])).toEqualTypeOf<number>();
// @ts-expect-error It takes a function.
impl_helper('title');

export const Titles = impl_dto((one: User) => ({ titles: one.posts.map((post) => titleOf(post)) }));
const Mine = impl_dto((one: User, viewer: { id: bigint }) => one.id === viewer.id);

expectTypeOf(Titles.from(user)).toEqualTypeOf<Serializer<{ titles: string[] }, User>>();
Titles.from({
  posts: [{ title: 'a', replies: [{ replies: [] }] }],
  joined: new Date(),
  settings: { a: [1] },
});
Titles.from({ posts: [{ title: 'a' }] } as const);
Mine.from({ id: 1n }, { id: 1n });

// @ts-expect-error The model has no such column.
Titles.from({ posts: [{ titel: 'a' }] });
// @ts-expect-error A column keeps its type.
Titles.from({ name: 1 });
// @ts-expect-error A date has no parts.
Titles.from({ joined: {} });
// @ts-expect-error A list stays a list.
Titles.from({ posts: { title: 'a' } });
// @ts-expect-error There must be a row.
Titles.from(null);
// @ts-expect-error The context is needed, as for `new`.
Mine.from({ id: 1n });
