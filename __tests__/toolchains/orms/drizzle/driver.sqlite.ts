import { createClient } from '@libsql/client';
import { customType, integer, sqliteTable as table, text } from 'drizzle-orm/sqlite-core';
import { setupFor } from '../database.js';

export { drizzle } from 'drizzle-orm/libsql';
export { integer, table, text };

export const boolean = (name: string) => integer(name, { mode: 'boolean' });
export const json = (name: string) => text(name, { mode: 'json' });
export const timestamp = customType<{ data: Date; driverData: string }>({
  dataType: () => 'text',
  fromDriver: (iso) => new Date(iso),
  toDriver: (date) => date.toISOString(),
});

export const client = createClient({ url: 'file:test.db' });
await client.batch(setupFor('sqlite'));

export const execute = (statement: string) => client.execute(statement);
