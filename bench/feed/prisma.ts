import { projection } from 'impl_dto.macro/prisma';
import { prismaClient } from '../orms/install';
import type { Dialect } from '../orms/tables';
import { Card, EventResponse, everyRow, type Feed } from './card';
import { PAGE_SIZE, VIEWER } from './tables';

interface Found {
  id: number;
  title: string;
  likes: unknown[];
  author: { handle: string; followers: unknown[] };
}

export function prisma(dialect: Dialect, url: string): Feed {
  const client = prismaClient(dialect, url);
  const cards = projection(client.article, Card);
  const wholeCards = everyRow.load('prisma').projection(client.article, Card);
  const page = (start: number) => ({
    where: { id: { gte: start } },
    orderBy: { id: 'asc' },
    take: PAGE_SIZE,
  });
  const mine = { where: { userId: VIEWER.id }, select: { userId: true } };
  const select = {
    id: true,
    title: true,
    likes: mine,
    author: { select: { handle: true, followers: mine } },
  };

  async function countsOf(model: string, articles: Found[], where = {}): Promise<Map<number, number>> {
    const groups: { articleId: number; _count: number }[] = await client[model].groupBy({
      by: ['articleId'],
      where: { ...where, articleId: { in: articles.map(({ id }) => id) } },
      _count: true,
    });
    return new Map(groups.map((group) => [group.articleId, group._count]));
  }

  async function hand(start: number): Promise<Uint8Array> {
    const articles: Found[] = await client.article.findMany({ ...page(start), select });
    const [likes, replies] = await Promise.all([
      countsOf('like', articles),
      countsOf('reply', articles, { isSpam: false }),
    ]);
    const body = articles.map(({ id, title, author, ...article }) => ({
      id,
      title,
      likes: likes.get(id) ?? 0,
      liked: article.likes.length > 0,
      replies: replies.get(id) ?? 0,
      author: { handle: author.handle, following: author.followers.length > 0 },
    }));
    return Buffer.from(JSON.stringify(body));
  }

  return {
    execute: (statement) => client.$executeRawUnsafe(statement),
    close: () => client.$disconnect(),
    stream: (count) =>
      projection(client.event, EventResponse)
        .stream({ where: { id: { lte: count } } }, { by: 'id' })
        .toStream(),
    contenders: {
      everyRow: async (start) =>
        (await wholeCards.findMany(page(start), { context: VIEWER, also: everyRow.also })).toBytes(),
      ours: async (start) => (await cards.findMany(page(start), { context: VIEWER })).toBytes(),
      hand,
    },
  };
}
