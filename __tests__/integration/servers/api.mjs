// The example API, with its database watched.
import { serve } from '@hono/node-server';
import { DtoError } from 'impl_dto.macro';
import { createApp } from '../../../examples/api/dist/app.js';
import { openDatabase } from '../../../examples/api/dist/database.js';
import { announce } from './announce.mjs';

const statements = [];
const db = openDatabase({ verbose: (sql) => statements.push(sql) });
const sqlite = db.$client;

let rowsRead = 0;
const statementPrototype = Object.getPrototypeOf(sqlite.prepare('SELECT 1'));
const { iterate } = statementPrototype;
statementPrototype.iterate = function* () {
  for (const row of iterate.call(this)) {
    rowsRead++;
    yield row;
  }
};

const errors = [];
console.error = (error) =>
  errors.push({ ...error, isDtoError: error instanceof DtoError, cause: `${error.cause}` });

announce(serve({ fetch: createApp(db).fetch, hostname: '127.0.0.1', port: 0 }), {
  exec: (sql) => void sqlite.exec(sql),
  takeStatements: () => statements.splice(0),
  rowsRead: () => rowsRead,
  takeErrors: () => errors.splice(0),
  liveBytes() {
    statements.length = 0;
    // The second finds what the first one's finalizers let go.
    for (let pass = 0; pass < 2; pass++) globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  },
  // The driver refuses `exec` for as long as a cursor is open.
  isCursorOpen() {
    try {
      sqlite.exec('');
      return false;
    } catch (error) {
      if (/busy/.test(error.message)) return true;
      throw error;
    }
  },
});
