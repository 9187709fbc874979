// A wide table with two relations, described once for SQL and each ORM, and its rows.

export type Dialect = 'sqlite' | 'postgresql';
export type Kind = 'key' | 'int' | 'bool' | 'time' | 'json' | 'line' | 'paragraph' | 'page';

export const ROWS = 500;
const AUTHORS = 50;
const IMAGES_PER_POST = 2;

const each = (kind: Kind, names: string) => Object.fromEntries(names.split(' ').map((name) => [name, kind]));

export const TABLES: Record<'post' | 'author' | 'image', Record<string, Kind>> = {
  post: {
    id: 'key',
    ...each('line', 'title slug status locale seoTitle canonicalUrl coverUrl'),
    ...each('paragraph', 'summary seoDescription notes'),
    body: 'page',
    ...each('int', 'authorId views words version'),
    ...each('bool', 'isFeatured allowsComments'),
    ...each('time', 'createdAt updatedAt publishedAt'),
    settings: 'json',
  },
  author: {
    id: 'key',
    ...each('line', 'name email passwordHash avatarUrl'),
    bio: 'paragraph',
    ...each('time', 'createdAt lastSeenAt'),
    settings: 'json',
  },
  image: {
    id: 'key',
    ...each('int', 'postId width height'),
    ...each('line', 'url caption'),
    createdAt: 'time',
  },
};

const COUNTS = { post: ROWS, author: AUTHORS, image: ROWS * IMAGES_PER_POST };
const LENGTHS = { line: 40, paragraph: 200, page: 5000 };
const WORDS =
  'the of a query row table column index reads writes only what each response needs and no more'.split(' ');

function textOf(length: number, seed: number): string {
  let [text, state] = ['', seed];
  while (text.length < length) text += `${WORDS[(state = (state * 48271) % 0x7fffffff) % WORDS.length]} `;
  return text.slice(0, length);
}

function literalOf(name: string, kind: Kind, id: number, seed: number): string | number {
  if (kind === 'key') return id;
  if (name === 'authorId') return (id % AUTHORS) + 1;
  if (name === 'postId') return Math.ceil(id / IMAGES_PER_POST);
  if (kind === 'int') return seed % 10_000;
  if (kind === 'bool') return seed % 2 ? 'TRUE' : 'FALSE';
  if (kind === 'time') return `'${new Date(1.7e12 + seed * 1e6).toISOString()}'`;
  if (kind === 'json') return `'${JSON.stringify({ theme: textOf(10, seed), flags: [id, seed] })}'`;
  return `'${textOf(LENGTHS[kind], seed)}'`;
}

export const TEARDOWN = Object.keys(TABLES).map((table) => `DROP TABLE IF EXISTS bench_${table}`);

export function setupFor(dialect: Dialect): string[] {
  const types: Partial<Record<Kind, string>> = {
    ...{ key: 'INTEGER PRIMARY KEY', int: 'INTEGER', bool: 'BOOLEAN' },
    ...(dialect === 'postgresql' && { time: 'TIMESTAMP', json: 'JSONB' }),
  };
  const statements = Object.entries(TABLES).flatMap(([table, kinds]) => {
    const columns = Object.entries(kinds);
    const rows = Array.from({ length: Reflect.get(COUNTS, table) }, (_, index) =>
      columns.map(([name, kind], column) => literalOf(name, kind, index + 1, index * 31 + column + 1)),
    );
    return [
      `CREATE TABLE bench_${table} (${columns.map(([name, kind]) => `"${name}" ${types[kind] ?? 'TEXT'} NOT NULL`)})`,
      `INSERT INTO bench_${table} VALUES ${rows.map((row) => `(${row})`)}`,
      `ANALYZE bench_${table}`,
    ];
  });
  return [...TEARDOWN, ...statements, 'CREATE INDEX bench_image_post ON bench_image ("postId")'];
}

export function prismaSchemaFor(dialect: Dialect): string {
  const types: Partial<Record<Kind, string>> = {
    key: 'Int @id',
    int: 'Int',
    bool: 'Boolean',
    time: 'DateTime',
    json: 'Json',
  };
  const relations = {
    post: ['author author @relation(fields: [authorId], references: [id])', 'images image[]'],
    author: ['posts post[]'],
    image: ['post post @relation(fields: [postId], references: [id])'],
  };
  const models = Object.entries(TABLES).map(([table, kinds]) => [
    `model ${table} {`,
    ...Object.entries(kinds).map(([name, kind]) => `${name} ${types[kind] ?? 'String'}`),
    ...Reflect.get(relations, table),
    `@@map("bench_${table}")`,
    '}',
  ]);
  const generator = ['provider = "prisma-client"', `output = "./${dialect}"`, 'moduleFormat = "cjs"'];
  return [
    'generator client {',
    ...generator,
    '}',
    'datasource db {',
    `provider = "${dialect}"`,
    '}',
    ...models.flat(),
  ].join('\n');
}
