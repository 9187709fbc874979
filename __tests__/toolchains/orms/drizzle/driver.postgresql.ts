import { PGlite } from '@electric-sql/pglite';
import { setupFor } from '../database.js';

export { boolean, integer, jsonb as json, pgTable as table, text, timestamp } from 'drizzle-orm/pg-core';
export { drizzle } from 'drizzle-orm/pglite';

export const client = await PGlite.create();
await client.exec(setupFor('postgresql').join(';'));

export const execute = (statement: string) => client.exec(statement);
