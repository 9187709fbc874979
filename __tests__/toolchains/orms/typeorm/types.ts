// Checked by tsc, and never run.
import { impl_dto } from 'impl_dto.macro';
import { projection } from 'impl_dto.macro/typeorm';
import { expectType } from '../expect-type.js';
import { dataSource } from './data-source.js';
import { Post, User } from './entities.js';
import { PostResponse, posts } from './post.js';

type Output = { title: string; author: string; likes: number; liked: boolean };
const context = { id: 1 };
const where = { id: 1 };

expectType<Output[]>()((await posts.find({}, { context })).slice(0, 1).toJSON());
expectType<Output | undefined>()((await posts.findOne({ where }, { context }))?.toJSON());
expectType<Output>()((await posts.findOneOrFail({ where }, { context })).toJSON());
const [page, total] = await posts.findAndCount({}, { context, also: { id: true, author: { email: true } } });
expectType<number>()(total);
expectType<{ id: number; author: { email: string } }[]>()(page.model);
expectType<string[]>()(posts.explain().unbounded);

// A smaller model fits too.
projection(
  dataSource.getRepository(Post),
  impl_dto((post: { title: string }) => post.title),
);
// @ts-expect-error A wrong entity.
projection(dataSource.getRepository(User), PostResponse);
// @ts-expect-error No repository.
projection(dataSource, PostResponse);
// @ts-expect-error The context is missing.
await posts.find({});
// @ts-expect-error No such column.
await posts.find({ where: { titel: '' } }, { context });
// @ts-expect-error The DTO chooses the columns.
await posts.find({ select: { id: true } }, { context });
// @ts-expect-error And the relations.
await posts.findOne({ where, relations: { author: true } }, { context });
// @ts-expect-error No such column.
await posts.find({}, { context, also: { idd: true } });
// @ts-expect-error A relation's columns must be named.
await posts.find({}, { context, also: { author: true } });
// @ts-expect-error A stream has its own order.
posts.stream({ order: { id: 'ASC' } }, { by: 'id', context });
// @ts-expect-error A relation is no key.
posts.stream({}, { by: 'author', context });
