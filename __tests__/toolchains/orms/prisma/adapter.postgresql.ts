import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { PrismaPg } from '@prisma/adapter-pg';

const db = await PGlite.create();
const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0 });
await server.start();

export const dialect = 'postgresql';
// PGlite has one connection.
export const adapter = new PrismaPg({
  connectionString: `postgres://postgres@${server.getServerConn()}`,
  max: 1,
});
export const close = () => server.stop().then(() => db.close());
