// Schemas that Drizzle 0.45 takes on SQLite, and that are easy to misread.
import { relations } from 'drizzle-orm';
import { customType, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { impl_dto } from 'impl_dto.macro';
import { projection } from 'impl_dto.macro/drizzle';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { client, drizzle } from './driver.js';

const bytes = customType<{ data: Uint8Array }>({ dataType: () => 'blob' });

const reelsTable = () => sqliteTable('reels', { id: bytes().primaryKey(), name: text() });
const [reels, sameReels] = [reelsTable(), reelsTable()];
const clips = sqliteTable('clips', { id: bytes().primaryKey(), reelId: bytes('reel_id') });
const cuts = sqliteTable('cuts', {
  reelId: bytes('reel_id'),
  isKept: integer('is_kept', { mode: 'boolean' }),
});

const schema = {
  films: reels,
  clips,
  cuts,
  ofReels: relations(reels, ({ many }) => ({ clips: many(clips), cuts: many(cuts) })),
  ofClips: relations(clips, ({ one }) => ({
    reel: one(reels, { fields: [clips.reelId], references: [reels.id] }),
    twin: one(sameReels, { fields: [clips.reelId], references: [sameReels.id] }),
  })),
  ofCuts: relations(cuts, ({ one }) => ({
    reel: one(reels, { fields: [cuts.reelId], references: [reels.id] }),
  })),
};
const db = drizzle({ client, schema });

await client.executeMultiple(`
  CREATE TABLE reels (id BLOB PRIMARY KEY, name TEXT);
  CREATE TABLE clips (id BLOB PRIMARY KEY, reel_id BLOB);
  CREATE TABLE cuts (reel_id BLOB, is_kept INTEGER);
  INSERT INTO reels VALUES (x'ff', 'Rushes');
  INSERT INTO clips VALUES (x'fe', x'ff'), (x'fd', x'ff');
  INSERT INTO cuts VALUES (x'ff', 0), (x'ff', 1), (x'ff', 2)`);

test('a relation whose columns are all blobs has a length', async () => {
  const lengths = projection(
    db,
    'films',
    impl_dto((reel: { clips: object[] }) => reel.clips.length),
  );
  assert.equal(`${await lengths.findMany()}`, '[2]');
  assert.equal(`${await lengths.findMany({ with: { clips: { limit: 1 } } })}`, '[1]');
});

test('a relation may point at a second object for the same table', async () => {
  const Dto = impl_dto((clip: { twin: { name: string | null } | null }) => clip.twin?.name);
  assert.equal(`${await projection(db, 'clips', Dto).findFirst()}`, '"Rushes"');
});

test('a boolean that is neither 0 nor 1 is counted as Drizzle reads it', async () => {
  const Dto = impl_dto(
    (reel: { cuts: { isKept: boolean | null }[] }) => reel.cuts.filter((cut) => !cut.isKept).length,
  );
  assert.equal(`${await projection(db, 'films', Dto).findMany()}`, '[2]');
});
