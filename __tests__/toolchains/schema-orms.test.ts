// The schema of DTOs over Prisma's generated types and Drizzle's inferred ones, against rows from a database.
import { alterationsOf, validatorOf } from '../schema/support';
import { projectIn } from './support/hosts';

const TABLES = `
  create table User (id bigint primary key, role text, price decimal, avatar blob, at datetime, meta jsonb);
  create table Post (id integer primary key, title text, userId bigint)`;

const FILES = {
  'package.json': { type: 'module' },
  'tsconfig.json': {
    compilerOptions: { strict: true, target: 'es2023', module: 'nodenext', types: ['node'] },
    files: [],
  },
  'schema.prisma': `
    generator client {
      provider = "prisma-client"
      output   = "./generated"
    }
    datasource db {
      provider = "sqlite"
    }
    enum Role {
      USER
      ADMIN
    }
    model User {
      /// @example 7
      id     BigInt   @id
      role   Role
      price  Decimal
      avatar Bytes?
      at     DateTime
      meta   Json?
      posts  Post[]
    }
    model Post {
      id     Int     @id
      title  String?
      userId BigInt
      user   User    @relation(fields: [userId], references: [id])
    }`,
  'prisma.ts': `
    import { PrismaLibSql } from '@prisma/adapter-libsql';
    import { impl_dto } from 'impl_dto.macro';
    import { type Prisma, PrismaClient } from './generated/client.js';

    export const Dto = impl_dto((user: Prisma.UserGetPayload<{ include: { posts: true } }>) => ({
      id: user.id, role: user.role, price: user.price, avatar: user.avatar, at: user.at, meta: user.meta,
      posts: user.posts.map(({ id, title }) => ({ id, title })),
    }));

    const prisma = new PrismaClient({ adapter: new PrismaLibSql({ url: 'file:prisma.db' }) });
    for (const table of \`${TABLES}\`.split(';')) await prisma.$executeRawUnsafe(table);
    const data = { role: 'ADMIN', price: '1.50', at: new Date(0) } as const;
    await prisma.user.create({ data: { ...data, id: 1n } });
    await prisma.user.create({
      data: { ...data, id: 2n, avatar: new Uint8Array([255]), meta: { a: [1, null] }, posts: { create: [{ id: 1 }] } },
    });
    console.log(\`\${new Dto.Vec(await prisma.user.findMany({ include: { posts: true } }))}\`);`,
  'drizzle.ts': `
    import { drizzle } from 'drizzle-orm/libsql';
    import { blob, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
    import { impl_dto } from 'impl_dto.macro';

    const defaults = { theme: 'light' };
    const users = sqliteTable('users', {
      id: integer().primaryKey(),
      role: text({ enum: ['user', 'admin'] }).notNull(),
      at: integer({ mode: 'timestamp' }),
      avatar: blob({ mode: 'buffer' }),
      prefs: text({ mode: 'json' }).$type<typeof defaults>().notNull(),
      meta: text({ mode: 'json' }),
    });

    export const Dto = impl_dto((user: typeof users.$inferSelect) => ({
      id: user.id, role: user.role, at: user.at, avatar: user.avatar, prefs: user.prefs, meta: user.meta,
    }));

    const db = drizzle(':memory:');
    await db.run('create table users (id, role, at, avatar, prefs, meta)');
    const prefs = { ...defaults, older: true };
    await db.insert(users).values([
      { id: 1, role: 'user', prefs },
      { id: 2, role: 'admin', prefs, at: new Date(0), avatar: Buffer.from([255]), meta: [1] },
    ]);
    console.log(\`\${new Dto.Vec(await db.select().from(users))}\`);`,
};

let project;
beforeAll(async () => void (project = (await projectIn('orms')).write(FILES)));

/** The schema and the warnings of a file, once it is seen to accept the file's output and to refuse it altered. */
async function described(file, anything) {
  const flags = ['--bundle', '--packages=external', '--platform=node', '--format=esm', '--log-level=error'];
  await project.tool('esbuild', file, ...flags, '--outfile=main.mjs');
  const outputs = JSON.parse(await project.node('main.mjs'));
  const warnings = await project.run(
    'sh',
    '-c',
    `"$0" schema ${file} --out schema.json 2>&1`,
    project.bin('impl-dto'),
  );
  const document = JSON.parse(project.read('schema.json'));
  const validate = validatorOf(document, '/$defs/Dto');
  expect(outputs.map(validate)).toEqual([[], []]);

  const fixed = Object.fromEntries(Object.entries(outputs[1]).filter(([key]) => !anything.includes(key)));
  const altered = alterationsOf(fixed).map((change) => ({ ...outputs[1], ...change }));
  expect(altered.filter((data) => validate(data).length === 0)).toEqual([]);
  return { properties: document.$defs.Dto.properties, warnings };
}

test('a Prisma client is named while it is not generated, and described once it is', async () => {
  await expect(
    project.tool('impl-dto', 'schema', 'prisma.ts', '--out', 'none.json', '--check'),
  ).rejects.toThrow(
    /Dto.id has the type any because .*'.\/generated\/client.js'.* Fix: Install or generate it/,
  );
  // With these it asks nothing of the network. The engine is for migrations, and is never run.
  const offline = ['CHECKPOINT_DISABLE=1', `PRISMA_SCHEMA_ENGINE_BINARY=${process.execPath}`];
  await project.run('env', ...offline, process.execPath, project.bin('prisma'), 'generate');

  const { properties, warnings } = await described('prisma.ts', ['meta']);
  expect([properties.id.examples, properties.role.enum, warnings]).toEqual([['7'], ['ADMIN', 'USER'], '']);
});

test("Drizzle's rows are described, but for a JSON column that has no type", async () => {
  const { properties, warnings } = await described('drizzle.ts', ['prefs', 'meta']);
  expect([properties.at.format, properties.prefs.required]).toEqual(['date-time', ['theme']]);
  expect(warnings).toMatch(/^warning: \S+ Dto.meta has the type unknown, .* Fix: .*\n$/);
});
