// A feed's tables, for SQL and for Prisma, and their rows. A few articles have most of the likes.
import type { Dialect } from '../orms/tables';

export const PAGE_SIZE = 20;
export const VIEWER = { id: 2 };
export const EVENTS = 1e6;

const ARTICLES = 20_000;
const MEMBERS = 2000;

/** Each page starts at an id, and each of its articles has so many likes, a tenth as many replies, and an author. */
export const PAGES = [
  { name: 'a handful', start: 10_001, likes: 2 },
  { name: '2,200', start: 101, likes: 100 },
  { name: '50,000', start: 1, likes: 2273 },
];

const series = (name: string, size: number) =>
  `${name}(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM ${name} WHERE i < ${size})`;

const TABLES = {
  member: 'id INTEGER PRIMARY KEY, handle TEXT NOT NULL',
  article: 'id INTEGER PRIMARY KEY, title TEXT NOT NULL, "authorId" INTEGER NOT NULL',
  like: '"articleId" INTEGER NOT NULL, "userId" INTEGER NOT NULL, PRIMARY KEY ("articleId", "userId")',
  fan: '"memberId" INTEGER NOT NULL, "userId" INTEGER NOT NULL, PRIMARY KEY ("memberId", "userId")',
  reply: 'id INTEGER PRIMARY KEY, "articleId" INTEGER NOT NULL, "isSpam" BOOLEAN NOT NULL',
  event: 'id INTEGER PRIMARY KEY, kind TEXT NOT NULL, amount INTEGER NOT NULL',
};

export const TEARDOWN = Object.keys(TABLES).map((table) => `DROP TABLE IF EXISTS bench_${table}`);

const CREATE = [
  ...TEARDOWN,
  ...Object.entries(TABLES).map(([table, columns]) => `CREATE TABLE bench_${table} (${columns})`),
];

/** The articles from 1,001 to 10,000 hold the bulk of the table, which no page shows. */
const RANGES = [...PAGES.map(({ start, likes }) => [start, PAGE_SIZE, likes]), [1001, 9000, 45]];

export function setupFor(dialect: Dialect): string[] {
  const rows = RANGES.flatMap(([start, size, likes]) => [
    `WITH RECURSIVE ${series('a', size)}, ${series('n', likes)}
      INSERT INTO bench_like SELECT a.i + ${start - 1}, n.i + a.i % 3 FROM a, n`,
    `WITH RECURSIVE ${series('a', size)}, ${series('n', Math.ceil(likes / 10))}
      INSERT INTO bench_reply SELECT (a.i + ${start}) * 1000 + n.i, a.i + ${start - 1}, n.i % 7 = 0 FROM a, n`,
  ]);
  return [
    ...CREATE,
    `WITH RECURSIVE ${series('n', MEMBERS)} INSERT INTO bench_member SELECT i, 'member ' || i FROM n`,
    `WITH RECURSIVE ${series('n', MEMBERS)} INSERT INTO bench_fan SELECT i, i % 3 + 1 FROM n`,
    `WITH RECURSIVE ${series('n', ARTICLES)}
      INSERT INTO bench_article SELECT i, 'The title of article ' || i, i % ${MEMBERS} + 1 FROM n`,
    ...rows,
    'CREATE INDEX bench_reply_article ON bench_reply ("articleId")',
    dialect === 'sqlite'
      ? 'ANALYZE'
      : `VACUUM ANALYZE ${Object.keys(TABLES).map((table) => `bench_${table}`)}`,
  ];
}

export const SETUP_EVENTS = [
  ...CREATE,
  `WITH RECURSIVE ${series('n', EVENTS)} INSERT INTO bench_event SELECT i, 'kind ' || i % 50, i % 997 FROM n`,
];

export const PRISMA_MODELS = `
model member {
  id        Int       @id
  handle    String
  articles  article[]
  followers fan[]
  @@map("bench_member")
}
model article {
  id       Int     @id
  title    String
  authorId Int
  author   member  @relation(fields: [authorId], references: [id])
  likes    like[]
  replies  reply[]
  @@map("bench_article")
}
model like {
  articleId Int
  article   article @relation(fields: [articleId], references: [id])
  userId    Int
  @@id([articleId, userId])
  @@map("bench_like")
}
model fan {
  memberId Int
  member   member @relation(fields: [memberId], references: [id])
  userId   Int
  @@id([memberId, userId])
  @@map("bench_fan")
}
model reply {
  id        Int     @id
  articleId Int
  article   article @relation(fields: [articleId], references: [id])
  isSpam    Boolean
  @@map("bench_reply")
}
model event {
  id     Int    @id
  kind   String
  amount Int
  @@map("bench_event")
}
`;
