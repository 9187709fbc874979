// Three ways from a query to the same bytes, for each ORM.
import { impl_dto } from 'impl_dto.macro';
import { projection as drizzleProjection } from 'impl_dto.macro/drizzle';
import { projection as prismaProjection } from 'impl_dto.macro/prisma';
import { projection as typeormProjection } from 'impl_dto.macro/typeorm';
import { drizzleDatabase, load, loadTypeorm, prismaClient } from './install';
import { type Dialect, type Kind, ROWS, TABLES } from './tables';

interface Author {
  id: number;
  name: string;
}

interface Post {
  id: number;
  title: string;
  summary: string;
  publishedAt: Date;
  author: Author;
  images: { url: string }[];
}

export interface Contest {
  execute(statement: string): Promise<unknown>;
  contenders: Record<'whole' | 'select' | 'ours', () => Promise<Uint8Array>>;
  close(): unknown;
}

const Byline = impl_dto((author: Author) => ({ id: author.id, name: author.name }));

const PostSummary = impl_dto((post: Post) => ({
  id: post.id,
  title: post.title,
  summary: post.summary,
  published_at: post.publishedAt,
  author: new Byline(post.author),
  images: post.images.map((image) => image.url),
}));

const toSummary = (post: Post) => ({
  id: post.id,
  title: post.title,
  summary: post.summary,
  published_at: post.publishedAt,
  author: { id: post.author.id, name: post.author.name },
  images: post.images.map((image) => image.url),
});

const byHand = (posts: Post[]) => Buffer.from(JSON.stringify(posts.map(toSummary)));

const COLUMNS = { id: true, title: true, summary: true, publishedAt: true };

function prisma(dialect: Dialect, url: string): Contest {
  const client = prismaClient(dialect, url);
  const posts = prismaProjection(client.post, PostSummary);
  const page = { orderBy: { id: 'asc' }, take: ROWS };
  const select = {
    ...COLUMNS,
    author: { select: { id: true, name: true } },
    images: { select: { url: true } },
  };
  return {
    execute: (statement) => client.$executeRawUnsafe(statement),
    close: () => client.$disconnect(),
    contenders: {
      whole: async () =>
        byHand(await client.post.findMany({ ...page, include: { author: true, images: true } })),
      select: async () => byHand(await client.post.findMany({ ...page, select })),
      ours: async () => (await posts.findMany(page)).toBytes(),
    },
  };
}

function drizzleSchemaFor(dialect: Dialect) {
  const core = load(dialect === 'sqlite' ? 'drizzle-orm/sqlite-core' : 'drizzle-orm/pg-core');
  const makers: Partial<Record<Kind, () => unknown>> = {
    key: () => core.integer().primaryKey(),
    int: core.integer,
    bool: core.boolean ?? (() => core.integer({ mode: 'boolean' })),
    time:
      core.timestamp ??
      core.customType({ dataType: () => 'text', fromDriver: (iso: string) => new Date(iso) }),
    json: core.jsonb ?? (() => core.text({ mode: 'json' })),
  };
  const [post, author, image] = Object.entries(TABLES).map(([name, kinds]) => {
    const columns = Object.entries(kinds).map(([column, kind]) => [column, (makers[kind] ?? core.text)()]);
    return (core.pgTable ?? core.sqliteTable)(`bench_${name}`, Object.fromEntries(columns));
  });
  const { relations } = load('drizzle-orm');
  return {
    ...{ post, author, image },
    ofPost: relations(post, ({ one, many }) => ({
      author: one(author, { fields: [post.authorId], references: [author.id] }),
      images: many(image),
    })),
    ofImage: relations(image, ({ one }) => ({
      post: one(post, { fields: [image.postId], references: [post.id] }),
    })),
  };
}

function drizzle(dialect: Dialect, url: string): Contest {
  const schema = drizzleSchemaFor(dialect);
  const { db, execute, close } = drizzleDatabase(dialect, url, schema);
  const posts = drizzleProjection(db, 'post', PostSummary);
  const page = { orderBy: schema.post.id, limit: ROWS };
  const select = {
    columns: COLUMNS,
    with: { author: { columns: { id: true, name: true } }, images: { columns: { url: true } } },
  };
  return {
    execute,
    close,
    contenders: {
      whole: async () =>
        byHand(await db.query.post.findMany({ ...page, with: { author: true, images: true } })),
      select: async () => byHand(await db.query.post.findMany({ ...page, ...select })),
      ours: async () => (await posts.findMany(page)).toBytes(),
    },
  };
}

function typeormEntitiesFor(dialect: Dialect): unknown[] {
  const isSqlite = dialect === 'sqlite';
  const options: Partial<Record<Kind, object>> = {
    key: { type: 'integer', primary: true },
    int: { type: 'integer' },
    bool: { type: 'boolean' },
    time: { type: isSqlite ? 'datetime' : 'timestamp' },
    json: { type: isSqlite ? 'simple-json' : 'jsonb' },
  };
  const relations = {
    post: {
      author: { type: 'many-to-one', target: 'author', joinColumn: { name: 'authorId' } },
      images: { type: 'one-to-many', target: 'image', inverseSide: 'post' },
    },
    image: { post: { type: 'many-to-one', target: 'post', joinColumn: { name: 'postId' } } },
  };
  const { EntitySchema } = loadTypeorm();
  return Object.entries(TABLES).map(([name, kinds]) => {
    const columns = Object.entries(kinds).map(([column, kind]) => [
      column,
      options[kind] ?? { type: 'text' },
    ]);
    return new EntitySchema({
      name,
      tableName: `bench_${name}`,
      columns: Object.fromEntries(columns),
      relations: Reflect.get(relations, name),
    });
  });
}

/** Its SQLite is sql.js, in memory, as in the tests. */
async function typeorm(dialect: Dialect, url: string): Promise<Contest> {
  const { DataSource } = loadTypeorm();
  const connection = dialect === 'sqlite' ? { type: 'sqljs' } : { type: 'postgres', url };
  const dataSource = await new DataSource({
    ...connection,
    entities: typeormEntitiesFor(dialect),
  }).initialize();
  const repository = dataSource.getRepository('post');
  const posts = typeormProjection(repository, PostSummary);
  // A join gives a post's images in any order, unless one is named.
  const page = { order: { id: 'ASC', images: { id: 'ASC' } } };
  const relations = { author: true, images: true };
  const select = { ...COLUMNS, author: { id: true, name: true }, images: { id: true, url: true } };
  return {
    execute: (statement) => dataSource.query(statement),
    close: () => dataSource.destroy(),
    contenders: {
      whole: async () => byHand(await repository.find({ ...page, relations })),
      select: async () => byHand(await repository.find({ ...page, relations, select })),
      ours: async () => (await posts.find(page)).toBytes(),
    },
  };
}

export const ORMS = { Prisma: prisma, Drizzle: drizzle, TypeORM: typeorm };
