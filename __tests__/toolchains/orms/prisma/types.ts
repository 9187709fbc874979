// Checked by tsc, and never run.
import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/prisma';
import { expectType } from '../expect-type.js';
import { extended, prisma } from './client.js';
import { PostResponse, posts } from './post.js';
import { Profile } from './user.js';

declare const post: Row<typeof prisma.post>;
declare const fields: string | undefined;
const context = { id: 1 };

expectType<Date>()(post.createdAt);
expectType<string | null | undefined>()(post.editor?.followers[0]?.bio);
expectType<{ comments: number; tags: number }>()(post._count);
// @ts-expect-error The editor may be null.
void post.editor.name;
// @ts-expect-error Only a list is counted.
void post._count.author;

const Title = impl_dto((row: { title: string }) => ({ title: row.title }));
const titles = projection(prisma.post, Title);
const nothing = () => 1;

// A model of the DTO's own must fit the table.
projection(extended.post, PostResponse);
projection(
  prisma.post,
  impl_dto<{ editor: { bio: string | null } | null; tags: readonly { name: string }[] }, 1 | number>(nothing),
);
projection(prisma.user, impl_dto<{ settings: { theme: 'dark' | 'light' } }, number>(nothing));
// @ts-expect-error A wrong table.
projection(prisma.user, PostResponse);
// @ts-expect-error The same.
projection(prisma.post, Profile);
// @ts-expect-error The same, with a model of its own.
projection(prisma.tag, Title);
// @ts-expect-error A column may be null.
projection(prisma.user, impl_dto<{ bio: string }, number>(nothing));
// @ts-expect-error A relation may be null.
projection(prisma.post, impl_dto<{ editor: { name: string } }, number>(nothing));
// @ts-expect-error A relation's column may be null.
projection(prisma.post, impl_dto<{ author: { bio: string } }, number>(nothing));
// @ts-expect-error A column of another type.
projection(prisma.post, impl_dto<{ createdAt: string }, number>(nothing));
// @ts-expect-error A computed field of another client.
projection(prisma.user, impl_dto<Row<typeof extended.user>, number>(nothing));
// @ts-expect-error The class, and not its Vec.
projection(prisma.post, Title.Vec);

// @ts-expect-error A missing context.
await posts.findMany();
// @ts-expect-error The same.
await posts.findMany({}, { fields });
// @ts-expect-error A wrong one.
await posts.findFirst({}, { context: { id: '1' } });
await posts.findMany(undefined, { context });

// @ts-expect-error The DTO chooses the columns.
await titles.findMany({ select: { id: true } });
// @ts-expect-error The same.
await titles.findMany({ omit: { id: true } });
// @ts-expect-error The same, in a relation.
await titles.findMany({ include: { author: { select: { id: true } } } });
// @ts-expect-error Prisma's own checks hold.
await titles.findMany({ where: { titel: '' } });
// @ts-expect-error The same.
await titles.findMany({ include: { comments: { where: { text: 1 } } } });
// @ts-expect-error The same.
await titles.findUnique();
// @ts-expect-error The same.
await titles.create({ data: { title: '' } });

expectType<{ title: string }[]>()((await titles.findMany()).toJSON());
expectType<{ title?: string }[]>()((await titles.findMany({}, { fields })).toJSON());
expectType<{ title: string }>()((await titles.findFirstOrThrow()).toJSON());
// @ts-expect-error There may be none.
(await titles.findFirst()).toJSON();

const page = await titles.findMany({}, { also: { id: true, editor: { bio: true }, tags: { name: true } } });
expectType<{ id: number; editor: { bio: string | null } | null; tags: { name: string }[] }[]>()(page.model);
// @ts-expect-error The model has only what also names.
void (await titles.findFirstOrThrow()).model.title;
// @ts-expect-error No such column.
await titles.findMany({}, { also: { id: true, idd: true } });
// @ts-expect-error A whole relation.
await titles.findMany({}, { also: { author: true } });

// @ts-expect-error Row takes a model of the client, and not a row's type.
export type Wrong = Row<{ id: number }>;

expectType<{ title: string }[]>()((await titles.findMany()).slice(0, 1).toJSON());
expectType<{ title?: string }[]>()((await titles.findMany({}, { fields })).slice(1).toJSON());
expectType<{ id: number }[]>()((await titles.findMany({}, { also: { id: true } })).slice(1).model);

expectType<string[]>()(posts.explain().unbounded);
// @ts-expect-error A wrong context.
posts.explain({}, { context: 1 });

expectType<Response>()(titles.stream({}, { by: 'id', size: 100, fields }).toResponse());
// @ts-expect-error A Stream has no whole value.
titles.stream({}, { by: 'id' }).toJSON();
// @ts-expect-error No such column.
titles.stream({}, { by: 'idd' });
// @ts-expect-error A relation.
titles.stream({}, { by: 'author' });
// @ts-expect-error A limit of its own.
titles.stream({ take: 1 }, { by: 'id' });
// @ts-expect-error A missing context.
posts.stream({}, { by: 'id' });

// A declaration file must be able to name each of these.
export const Author = impl_dto((user: Row<typeof extended.post>['author']) => ({ name: user.name }));
export const list = () => titles.findMany({}, { also: { id: true, author: { bio: true } }, fields });
export const explained = titles.explain();
export const exported = titles.stream({}, { by: 'id' });
