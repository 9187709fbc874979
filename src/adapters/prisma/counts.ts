// Counts related rows after the main query, for the parents that it gave. Prisma's own `_count` would group the
// whole related table, and gives only one count for each relation.
import type { AnyObject } from '../../runtime/core/kinds.js';
import { hasStandIns, rowsByPlan } from '../projection/result.js';
import type { Args, Plan, Related, Tally } from '../projection/source.js';
import { invoke, listOf, lookUp } from '../projection/table.js';
import { type Counts, fillTally, type Key, keyAsObject, keyIn } from '../projection/tallies.js';
import type { Client } from './client.js';
import type { Link, Schema } from './schema.js';
import { narrowed } from './where.js';

/** Prisma cannot split a `groupBy` that has more parameters than the database takes. */
const MOST_PARAMETERS = 450;

/** One count, for the parents of one plan. */
interface Question {
  client: Client;
  parent: string;
  name: string;
  link: Link;
  related: Related;
  tally: Tally;
}

function oneOf(columns: string[], keys: Key[]): Args {
  const [only, second] = columns;
  if (only && !second) return { [only]: { in: keys.map(([value]) => value) } };
  return { OR: keys.map((key) => keyAsObject(key, columns)) };
}

async function countsFor(question: Question, keys: Key[]): Promise<Counts> {
  const { client, parent, name, link, related, tally } = question;
  const { parentKey, opposite, foreignKey } = link;
  if (foreignKey.length > 0) {
    const where = narrowed(related.args.where, tally.filter, oneOf(foreignKey, keys));
    const groups = await invoke(client.plainModel(related.table.name), 'groupBy', {
      by: foreignKey,
      where,
      _count: true,
    });
    return listOf(groups).map((group) => [keyIn(group, foreignKey), lookUp(group, '_count')]);
  }
  const parents = oneOf(parentKey, keys);
  const where = narrowed(related.args.where, tally.filter, { [opposite]: { some: parents } });
  const select = {
    ...Object.fromEntries(parentKey.map((column) => [column, true])),
    _count: { select: { [name]: { where } } },
  };
  const rows = await invoke(client.plainModel(parent), 'findMany', { where: parents, select });
  return listOf(rows).map((row) => [keyIn(row, parentKey), lookUp(row, '_count', name)]);
}

function answer(question: Question, rows: AnyObject[]): Promise<void> {
  const { parentKey } = question.link;
  const size = Math.floor(MOST_PARAMETERS / parentKey.length);
  return fillTally(rows, question.tally, parentKey, size, (keys) => countsFor(question, keys));
}

/** Whether a filter leaves each parent one row at most. The main query then fetches it, which is the cheaper way. */
function isSingle({ filter }: Tally, { table }: Related, { foreignKey }: Link): boolean {
  const parts = filter?.kind === 'and' ? filter.filters : [filter];
  const pinned = parts.flatMap((part) =>
    part?.kind === 'compare' && part.comparator === '=' ? [part.column] : [],
  );
  return table.uniqueKeys().some((key) => key.every((column) => [...pinned, ...foreignKey].includes(column)));
}

/** The count that the main query answers by fetching the relation, if any. */
export function fetchedTally(related: Related, link: Link | undefined): Tally | undefined {
  return link && related.plans.length === 0
    ? related.tallies.find((tally) => isSingle(tally, related, link))
    : undefined;
}

export async function addCounts(client: Client, schema: Schema, root: Plan, found: unknown): Promise<void> {
  const answers: Promise<void>[] = [];
  for (const [{ table, relations }, rows] of rowsByPlan(root, found, hasStandIns)) {
    for (const [name, related] of relations) {
      const link = schema.model(table.name).links.get(name);
      const fetched = fetchedTally(related, link);
      for (const tally of related.tallies) {
        if (tally === fetched) for (const row of rows) row[tally.key] = listOf(row[name]).length;
        else if (link) answers.push(answer({ client, parent: table.name, name, link, related, tally }, rows));
      }
    }
  }
  await Promise.all(answers);
}
