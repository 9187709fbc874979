import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';

const db = await PGlite.create();
const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0 });
await server.start();

// PGlite has one connection.
const url = `postgres://postgres@${server.getServerConn()}`;
export const connection = { type: 'postgres', url, poolSize: 1 } as const;
export const close = () => server.stop().then(() => db.close());
