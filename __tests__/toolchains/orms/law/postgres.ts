import { PGlite } from '@electric-sql/pglite';
import { citext } from '@electric-sql/pglite/contrib/citext';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';

export const startPostgres = () => PGlite.create({ extensions: { citext } });

/** A Postgres that `pg` can reach. It takes one connection. */
export async function servePostgres() {
  const db = await startPostgres();
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0 });
  await server.start();
  return {
    url: `postgres://postgres@${server.getServerConn()}`,
    close: () => server.stop().then(() => db.close()),
  };
}
