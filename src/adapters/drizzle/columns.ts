// What Drizzle's columns and indexes say of the values in a table.
import { type Column, COST, type Domain, entriesOf, listOf, lookUp } from '../projection/table.js';

/** By `columnType`. Any other type, as JSON or a custom one, may turn any value into any other. */
const DOMAINS: [RegExp, Domain][] = [
  [/^PgSmall(Int|Serial)$/, { kind: 'number', bits: 16 }],
  [/^(PgInteger|PgSerial)$/, { kind: 'number', bits: 32 }],
  [/^(PgBig(Int|Serial)53|SQLiteInteger|MySql(Int|Serial|BigInt53))$/, { kind: 'number', bits: 53 }],
  [/^(PgBig(Int|Serial)64|MySqlBigInt64)$/, { kind: 'bigint', bits: 64 }],
  [/^(Pg|SQLite)Boolean$/, { kind: 'boolean' }],
  [/^PgUUID$/, { kind: 'uuid' }],
  [/^(PgText|PgVarchar|PgChar|SQLiteText|MySql(Var)?Char)$/, { kind: 'text' }],
  [/^(PgDoublePrecision|PgReal|SQLiteReal)$/, { kind: 'float' }],
  [/^(PgDate|PgTimestamp|SQLiteTimestamp)$/, { kind: 'object' }],
  [/^(Pg|SQLite)(Numeric\w*|DateString|TimestampString|Time|Interval|BigIntString)$/, { kind: 'opaque' }],
];

export const kindOf = (value: unknown): string =>
  String(lookUp(value, 'constructor', Symbol.for('drizzle:entityKind')));

function domainOf(column: unknown, type: string): Domain | undefined {
  // In 1.0 an array has the type of its items.
  if (lookUp(column, 'dimensions')) return undefined;
  if (type.startsWith('PgEnum')) return { kind: 'enum', values: listOf(lookUp(column, 'enumValues')) };
  return DOMAINS.find(([types]) => types.test(type))?.[1];
}

function costOf(column: unknown, type: string): number {
  // 1.0 adds a word, as in `number int32` and `object date`.
  const data = String(lookUp(column, 'dataType'));
  // SQLite cannot put a blob in the JSON that it gathers a relation in, and a custom type may be one.
  if (/Blob|SQLiteBigInt|SQLiteCustom/.test(type)) return COST.large;
  if (lookUp(column, 'primary')) return COST.key;
  if (/^(number|bigint|boolean)|date/.test(data)) return COST.small;
  return data.startsWith('string') ? COST.text : COST.large;
}

export function columnOf(column: unknown): Column {
  const type = String(lookUp(column, 'columnType'));
  return {
    cost: costOf(column, type),
    domain: domainOf(column, type),
    isNullable: !lookUp(column, 'notNull'),
  };
}

/** The columns of a constraint or an index, if it makes them unique in the whole table. */
function uniqueColumnsOf(builder: unknown): unknown[] {
  if (/(PrimaryKey|UniqueConstraint)Builder$/.test(kindOf(builder)))
    return listOf(lookUp(builder, 'columns'));
  const isUnique = lookUp(builder, 'config', 'unique') && !lookUp(builder, 'config', 'where');
  return isUnique ? listOf(lookUp(builder, 'config', 'columns')) : [];
}

export function uniqueKeysOf(table: unknown, columns: [string, unknown][]): string[][] {
  const declare = lookUp(table, Symbol.for('drizzle:ExtraConfigBuilder'));
  const declared: unknown =
    typeof declare === 'function' && declare(lookUp(table, Symbol.for('drizzle:ExtraConfigColumns')));
  const keyOf = (column: unknown): string | undefined =>
    columns.find(([, own]) => lookUp(own, 'name') === lookUp(column, 'name'))?.[0];
  return [
    ...columns
      .filter(([, column]) => lookUp(column, 'primary') || lookUp(column, 'isUnique'))
      .map(([key]) => [key]),
    ...entriesOf(declared)
      .map(([, builder]) => uniqueColumnsOf(builder).map(keyOf))
      .filter((keys): keys is string[] => keys.length > 0 && !keys.includes(undefined)),
  ];
}
