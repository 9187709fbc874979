// What a Drizzle database knows of its tables. 0.45 and 1.0 keep that in different places.
import { badArgument } from '../projection/refusals.js';
import { type Args, COST, entriesOf, lookUp, type Table } from '../projection/table.js';

const COLUMNS = Symbol.for('drizzle:Columns');

interface Layout {
  columns: unknown;
  relations: unknown;
  /** The key in the schema of the table that a relation leads to. */
  targetOf(relation: unknown): unknown;
}

function layoutOf(db: unknown, name: string): Layout | undefined {
  const current = lookUp(db, '_', 'relations', name);
  if (lookUp(current, 'table')) {
    return {
      columns: lookUp(current, 'table', COLUMNS),
      relations: lookUp(current, 'relations'),
      targetOf: (relation) => lookUp(relation, 'targetTableName'),
    };
  }
  const older = lookUp(db, '_', 'schema', name);
  if (!lookUp(older, 'columns')) return undefined;
  return {
    columns: lookUp(older, 'columns'),
    relations: lookUp(older, 'relations'),
    // By the table itself: two of Postgres's schemas may each have one of the same name.
    targetOf: (relation) =>
      entriesOf(lookUp(db, '_', 'fullSchema')).findLast(
        ([, table]) => table === lookUp(relation, 'referencedTable'),
      )?.[0],
  };
}

function costOf(column: unknown): number {
  // 1.0 adds a word, as in `number int32` and `object date`.
  const type = String(lookUp(column, 'dataType'));
  // SQLite cannot put a blob in the JSON that it gathers a relation in.
  if (/Blob|SQLiteBigInt/.test(String(lookUp(column, 'columnType')))) return COST.large;
  if (lookUp(column, 'primary')) return COST.key;
  if (/^(number|bigint|boolean)|date/.test(type)) return COST.small;
  return type.startsWith('string') ? COST.text : COST.large;
}

/** Drizzle 0.45 may be given its `extras` as a function, which it calls when it builds a query. */
function extrasOf({ extras }: Args, builder: unknown): unknown {
  const findMany = lookUp(builder, 'findMany');
  if (typeof extras !== 'function' || typeof findMany !== 'function') return extras;
  let made: unknown;
  findMany.call(builder, { extras: (...given: unknown[]) => (made = extras(...given)) }).toSQL();
  return made;
}

export function tableOf(db: unknown, name: string): Table {
  const layout = layoutOf(db, name);
  if (!layout) {
    throw badArgument(
      `db.query has no table ${JSON.stringify(name)}. Name it as the schema exports it, and give drizzle() ` +
        'the schema, or from 1.0 the relations',
    );
  }
  return {
    name,
    columns: new Map(entriesOf(layout.columns).map(([key, column]) => [key, costOf(column)])),
    relations: new Map(
      entriesOf(layout.relations).map(([key, relation]) => [
        key,
        () => tableOf(db, String(layout.targetOf(relation) ?? lookUp(relation, 'referencedTableName'))),
      ]),
    ),
    computes: (key, args) =>
      entriesOf(extrasOf(args, lookUp(db, 'query', name))).some(([extra]) => extra === key),
  };
}
