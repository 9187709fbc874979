import { setupFor, statements, watched } from '../database.js';
import { adapter, dialect } from './adapter.js';
import { PrismaClient } from './generated/client.js';

export const prisma = new PrismaClient({
  adapter: watched(adapter),
  omit: { user: { email: true }, key: { secret: true } },
  log: [{ level: 'query', emit: 'event' }],
});
prisma.$on('query', ({ query }) => void statements.push(query));
for (const statement of setupFor(dialect)) await prisma.$executeRawUnsafe(statement);

export const extended = prisma.$extends({
  result: { user: { initial: { needs: { name: true }, compute: (user) => user.name.charAt(0) } } },
});
