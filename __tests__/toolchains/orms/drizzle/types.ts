// Checked by tsc, and never run.
import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/drizzle';
import { expectType } from '../expect-type.js';
import { db } from './db.js';
import { PostResponse, posts } from './post.js';

declare const post: Row<typeof db, 'posts'>;
declare const fields: string | undefined;

expectType<Date>()(post.createdAt);
expectType<{ theme: string }>()(post.author.settings);
expectType<string | null | undefined>()(post.editor?.posts[0]?.author.bio);
// @ts-expect-error The editor may be null.
void post.editor.name;
// @ts-expect-error No such column or relation.
void post.tags[0]?.tag.title;

const Title = impl_dto((row: { title: string }) => ({ title: row.title }));
const titles = projection(db, 'posts', Title);
const nothing = () => 1;

// A model of the DTO's own must fit the table.
projection(
  db,
  'posts',
  impl_dto<{ editor: { bio: string | null } | null; meta: { slug: string } }, number>(nothing),
);
// @ts-expect-error No such table.
projection(db, 'post', Title);
// @ts-expect-error A wrong table.
projection(db, 'people', PostResponse);
// @ts-expect-error The same, with a model of its own.
projection(db, 'tags', Title);
// @ts-expect-error A column may be null.
projection(db, 'people', impl_dto<{ bio: string }, number>(nothing));
// @ts-expect-error A relation may be null.
projection(db, 'posts', impl_dto<{ editor: { name: string } }, number>(nothing));
// @ts-expect-error A JSON column that has a type is held to it.
projection(db, 'people', impl_dto<{ settings: { theme: number } }, number>(nothing));

// @ts-expect-error A missing context.
await posts.findMany();
// @ts-expect-error The same.
await posts.findFirst({}, { fields });

// @ts-expect-error The DTO chooses the columns.
await titles.findMany({ columns: { id: true } });
// @ts-expect-error The same, in a relation.
await titles.findMany({ with: { author: { columns: { id: true } } } });
// @ts-expect-error Drizzle's own checks hold.
await titles.findMany({ with: { coments: true } });
// @ts-expect-error The same.
await titles.findMany({ orderBy: (row, { asc }) => asc(row.titel) });

expectType<{ title: string }[]>()((await titles.findMany()).toJSON());
expectType<{ title?: string }[]>()((await titles.findMany({}, { fields })).toJSON());
// @ts-expect-error There may be none.
(await titles.findFirst()).toJSON();

const page = await titles.findMany({}, { also: { id: true, editor: { bio: true } } });
expectType<{ id: number; editor: { bio: string | null } | null }[]>()(page.model);
// @ts-expect-error The model has only what also names.
void page.model[0]?.title;
// @ts-expect-error No such column.
await titles.findMany({}, { also: { id: true, idd: true } });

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
titles.stream({ limit: 1 }, { by: 'id' });
// @ts-expect-error A missing context.
posts.stream({}, { by: 'id' });

// A declaration file must be able to name each of these.
export const Author = impl_dto((user: Row<typeof db, 'posts'>['author']) => ({ name: user.name }));
export const list = () => titles.findMany({}, { also: { id: true, author: { bio: true } }, fields });
export const explained = titles.explain();
export const exported = titles.stream({}, { by: 'id' });
