// What Drizzle 0.45 changes inside a relation on Postgres.
import { relations } from 'drizzle-orm';
import { bigint, customType, integer, numeric, pgTable, timestamp } from 'drizzle-orm/pg-core';
import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/drizzle';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { client, drizzle } from './driver.js';

const bytes = customType<{ data: number[]; driverData: Uint8Array }>({
  dataType: () => 'bytea',
  fromDriver: (value) => [...value],
});

const entries = pgTable('entries', {
  id: integer().primaryKey(),
  parentId: integer('parent_id'),
  big: bigint({ mode: 'bigint' }),
  bigs: bigint({ mode: 'bigint' }).array(),
  amount: numeric(),
  at: timestamp({ mode: 'string' }),
  data: bytes(),
});

const ofEntries = relations(entries, ({ one }) => {
  const parent = () => one(entries, { fields: [entries.parentId], references: [entries.id] });
  return { parent: parent(), theEntryThatThisOneWasMadeFrom: parent() };
});

const db = drizzle({ client, schema: { entries, ofEntries } });
type Entry = Row<typeof db, 'entries'>;

await client.exec(`
  CREATE TABLE entries (id INTEGER PRIMARY KEY, parent_id INTEGER, big BIGINT, bigs BIGINT[], amount NUMERIC,
    at TIMESTAMP, data BYTEA);
  INSERT INTO entries VALUES (1, 1, 9007199254740993, '{9007199254740993}', 12345678901234567890.10,
    '2024-06-01 12:00:00.123456', '\\x0102'), (2, 2, NULL, NULL, NULL, NULL, NULL)`);

test('a column has the same value inside a relation as at the top', async () => {
  const Values = impl_dto((entry: Entry) => [
    `${entry.big}`,
    `${entry.bigs}`,
    entry.amount,
    entry.at,
    entry.data,
  ]);
  const Both = impl_dto((entry: Entry) => [new Values(entry), new Values.Option(entry.parent)]);
  const whole = [
    '9007199254740993',
    '9007199254740993',
    '12345678901234567890.10',
    '2024-06-01 12:00:00.123456',
    [1, 2],
  ];
  const empty = ['null', 'null', null, null, null];
  const found = await projection(db, 'entries', Both).findMany({ orderBy: entries.id });
  assert.deepEqual(found.toJSON(), [
    [whole, whole],
    [empty, empty],
  ]);
});

test('an alias that Postgres would cut to match another is refused, and no other', async () => {
  const Two = impl_dto(
    (entry: Entry) => entry.theEntryThatThisOneWasMadeFrom?.theEntryThatThisOneWasMadeFrom?.id,
  );
  const Three = impl_dto((entry: Entry) => new Two.Option(entry.theEntryThatThisOneWasMadeFrom));
  assert.equal(`${await projection(db, 'entries', Two).findMany({ orderBy: entries.id })}`, '[1,2]');
  await assert.rejects(projection(db, 'entries', Three).findMany(), {
    code: 'BAD_ARGUMENT',
    message: /63 bytes/,
  });
});
