// Drizzle on a synchronous driver. The toolchain tests have the rest, on drivers that need no compiler.
import Sqlite from 'better-sqlite3';
import { drizzle } from 'drizzle-orm/better-sqlite3';
import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { impl_dto } from 'impl_dto.macro';
import { projection } from 'impl_dto.macro/drizzle';

test('a query runs inside a synchronous transaction, and not after it', async () => {
  const notes = sqliteTable('notes', { title: text() });
  const db = drizzle(new Sqlite(':memory:').exec('CREATE TABLE notes (title TEXT)'), { schema: { notes } });
  const Title = impl_dto((note) => note.title);
  let found;
  const write = (tx) => {
    tx.insert(notes).values({ title: 'Draft' }).run();
    found = projection(tx, 'notes', Title).findMany();
    tx.rollback();
  };
  expect(() => db.transaction(write)).toThrow('Rollback');
  expect((await found).toJSON()).toEqual(['Draft']);
  expect((await projection(db, 'notes', Title).findMany()).toJSON()).toEqual([]);
});
