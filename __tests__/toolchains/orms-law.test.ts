// Generated projections on each real ORM, against its whole rows. LAW_COUNT and LAW_SEED choose how many, and which.
import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { projectIn } from './support/hosts';

const ORMS = [
  ['Prisma 5', 'prisma5', 'prisma'],
  ['Prisma 6', 'prisma6', 'prisma'],
  ['Prisma 7', 'orms', 'prisma'],
  ['Drizzle 0.45', 'orms', 'drizzle', 'drizzle-orm'],
  ['Drizzle 1.0', 'orms', 'drizzle', 'drizzle-orm-1'],
  ['TypeORM 0.3', 'typeorm0', 'typeorm'],
  ['TypeORM 1', 'typeorm', 'typeorm'],
];

const { LAW_COUNT = 150, LAW_SEED } = process.env;

const RUNS = ORMS.flatMap(([name, host, entry, ...more]) =>
  ['sqlite', 'postgresql'].map((dialect) => ({ name, host, entry, dialect, more })),
).map((run, index) => ({ ...run, seed: LAW_SEED ?? index * LAW_COUNT }));

test.each(RUNS)(
  '$name on $dialect gives what whole rows give',
  async ({ host, entry, dialect, more, seed }) => {
    const project = await projectIn(host);
    buildSync({
      entryPoints: [join(__dirname, 'orms/law', entry)],
      outfile: project.path('law.mjs'),
      bundle: true,
      packages: 'external',
      platform: 'node',
      format: 'esm',
    });
    const settings = [`LAW_COUNT=${LAW_COUNT}`, `LAW_SEED=${seed}`];
    const printed = await project.run('env', ...settings, process.execPath, 'law.mjs', dialect, ...more);
    expect(JSON.parse(printed).cases).toBe(Number(LAW_COUNT));
  },
  600_000 + LAW_COUNT * 500,
);
