// What a Drizzle database knows of its tables. 0.45 and 1.0 keep that in different places.
import { isObject } from '../../runtime/core/kinds.js';
import { badArgument } from '../projection/refusals.js';
import type { Args } from '../projection/source.js';
import { entriesOf, invoke, lookUp, type Table } from '../projection/table.js';
import { columnOf, kindOf, uniqueKeysOf } from './columns.js';

interface Layout {
  /** Whether this is Drizzle 0.45, and not 1.0. */
  isLegacy: boolean;
  table: unknown;
  columns: unknown;
  relations: unknown;
}

export function layoutOf(db: unknown, name: string): Layout {
  const current = lookUp(db, '_', 'relations', name);
  const table = lookUp(current, 'table');
  if (table) {
    const columns = lookUp(table, Symbol.for('drizzle:Columns'));
    return { isLegacy: false, table, columns, relations: lookUp(current, 'relations') };
  }
  const legacy = lookUp(db, '_', 'schema', name);
  const columns = lookUp(legacy, 'columns');
  if (columns) {
    const relations = lookUp(legacy, 'relations');
    return { isLegacy: true, table: lookUp(db, '_', 'fullSchema', name), columns, relations };
  }
  throw badArgument(
    `db.query has no table ${JSON.stringify(name)}. Name it as the schema exports it, and give drizzle() ` +
      'the schema, or from 1.0 the relations',
  );
}

/** The key in the schema of the table that a relation leads to. */
export function targetOf(db: unknown, relation: unknown): string {
  const name = lookUp(relation, 'targetTableName');
  if (typeof name === 'string') return name;
  // By its name in the database, as Drizzle does: a relation may hold another object for the same table.
  const table = lookUp(relation, 'referencedTable');
  const [schema, own] = ['Schema', 'Name'].map((key) => lookUp(table, Symbol.for(`drizzle:${key}`)));
  return String(lookUp(db, '_', 'tableNamesMap', `${schema ?? 'public'}.${own}`) ?? own);
}

/** Drizzle 0.45 may be given its `extras` as a function, which it calls when it builds a query. */
function extrasOf({ extras }: Args, builder: unknown): unknown {
  if (typeof extras !== 'function') return extras;
  let made: unknown;
  invoke(
    invoke(builder, 'findMany', { extras: (...given: unknown[]) => (made = extras(...given)) }),
    'toSQL',
  );
  return made;
}

/** By Drizzle's own record of the table's relations, which a database shares with its transactions. */
const tables = new WeakMap<object, Omit<Table, 'computes' | 'relations'>>();

export function tableOf(db: unknown, name: string): Table {
  const { table, columns, relations } = layoutOf(db, name);
  const known = (isObject(relations) && tables.get(relations)) || {
    name,
    columns: new Map(entriesOf(columns).map(([key, column]) => [key, columnOf(column)])),
    uniqueKeys: () => uniqueKeysOf(table, entriesOf(columns)),
  };
  if (isObject(relations)) tables.set(relations, known);
  return {
    ...known,
    relations: new Map(
      entriesOf(relations).map(([key, relation]) => {
        let target: Table | undefined;
        const isList = kindOf(relation).startsWith('Many');
        return [key, { isList, table: () => (target ??= tableOf(db, targetOf(db, relation))) }];
      }),
    ),
    computes: (key, args) =>
      entriesOf(extrasOf(args, lookUp(db, 'query', name))).some(([extra]) => extra === key),
  };
}
