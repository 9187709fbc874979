import { projection } from 'impl_dto.macro/drizzle';
import { drizzleDatabase, load } from '../orms/install';
import type { Dialect } from '../orms/tables';
import { Card, EventResponse, everyRow, type Feed } from './card';
import { PAGE_SIZE, VIEWER } from './tables';

type Found = Record<'id' | 'title' | 'likes' | 'liked' | 'replies' | 'handle' | 'following', unknown>;

function schemaFor(dialect: Dialect) {
  const core = load(dialect === 'sqlite' ? 'drizzle-orm/sqlite-core' : 'drizzle-orm/pg-core');
  const { relations } = load('drizzle-orm');
  const table = core.pgTable ?? core.sqliteTable;
  const [key, int, text] = [
    () => core.integer().primaryKey(),
    () => core.integer().notNull(),
    () => core.text().notNull(),
  ];
  const isSpam = (core.boolean?.() ?? core.integer({ mode: 'boolean' })).notNull();
  const member = table('bench_member', { id: key(), handle: text() });
  const article = table('bench_article', { id: key(), title: text(), authorId: int() });
  const like = table('bench_like', { articleId: int(), userId: int() });
  const fan = table('bench_fan', { memberId: int(), userId: int() });
  const reply = table('bench_reply', { id: key(), articleId: int(), isSpam });
  const event = table('bench_event', { id: key(), kind: text(), amount: int() });
  const belongsTo = (child, column, parent) =>
    relations(child, ({ one }) => ({ parent: one(parent, { fields: [column], references: [parent.id] }) }));
  return {
    ...{ member, article, like, fan, reply, event },
    ofMember: relations(member, ({ many }) => ({ followers: many(fan) })),
    ofArticle: relations(article, ({ one, many }) => ({
      author: one(member, { fields: [article.authorId], references: [member.id] }),
      likes: many(like),
      replies: many(reply),
    })),
    ofLike: belongsTo(like, like.articleId, article),
    ofReply: belongsTo(reply, reply.articleId, article),
    ofFan: belongsTo(fan, fan.memberId, member),
  };
}

const bytesOf = (rows: Found[]) =>
  Buffer.from(
    JSON.stringify(
      rows.map((row) => ({
        id: row.id,
        title: row.title,
        likes: Number(row.likes),
        liked: Boolean(row.liked),
        replies: Number(row.replies),
        author: { handle: row.handle, following: Boolean(row.following) },
      })),
    ),
  );

export function drizzle(dialect: Dialect, url: string): Feed {
  const schema = schemaFor(dialect);
  const { article, member, event } = schema;
  const { eq, gte, lte, sql } = load('drizzle-orm');
  const { db, execute, close } = drizzleDatabase(dialect, url, schema);
  const cards = projection(db, 'article', Card);
  const wholeCards = everyRow.load('drizzle').projection(db, 'article', Card);
  const page = (start: number) => ({ where: gte(article.id, start), orderBy: article.id, limit: PAGE_SIZE });

  // With `exists`, Postgres reads the whole of bench_like for each page.
  const subqueries = (id: unknown, authorId: unknown) => ({
    likes: sql`(select count(*) from bench_like l where l."articleId" = ${id})`.as('likes'),
    liked:
      sql`(select 1 from bench_like l where l."articleId" = ${id} and l."userId" = ${VIEWER.id} limit 1)`.as(
        'liked',
      ),
    replies: sql`(select count(*) from bench_reply r where r."articleId" = ${id} and not r."isSpam")`.as(
      'replies',
    ),
    following:
      sql`(select 1 from bench_fan f where f."memberId" = ${authorId} and f."userId" = ${VIEWER.id} limit 1)`.as(
        'following',
      ),
  });

  async function handRelational(start: number): Promise<Uint8Array> {
    const rows: (Found & { author: Found })[] = await db.query.article.findMany({
      ...page(start),
      columns: { id: true, title: true },
      with: { author: { columns: { handle: true } } },
      extras: subqueries(sql.raw('article.id'), sql.raw('article."authorId"')),
    });
    return bytesOf(rows.map((row) => ({ ...row, handle: row.author.handle })));
  }

  const handJoin = async (start: number) =>
    bytesOf(
      await db
        .select({
          id: article.id,
          title: article.title,
          handle: member.handle,
          ...subqueries(article.id, member.id),
        })
        .from(article)
        .innerJoin(member, eq(member.id, article.authorId))
        .where(gte(article.id, start))
        .orderBy(article.id)
        .limit(PAGE_SIZE),
    );

  return {
    execute,
    close,
    stream: (count) =>
      projection(db, 'event', EventResponse)
        .stream({ where: lte(event.id, count) }, { by: 'id' })
        .toStream(),
    contenders: {
      everyRow: async (start) =>
        (await wholeCards.findMany(page(start), { context: VIEWER, also: everyRow.also })).toBytes(),
      ours: async (start) => (await cards.findMany(page(start), { context: VIEWER })).toBytes(),
      handRelational,
      handJoin,
    },
  };
}
