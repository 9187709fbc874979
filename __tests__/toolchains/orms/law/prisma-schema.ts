import { ROLES } from './data';
import { RELATIONS, stored, TABLES } from './tables';

export const modelOf = (table) => table[0].toUpperCase() + table.slice(1);

const TYPES = {
  int: 'Int',
  float: 'Float',
  single: 'Float @db.Real',
  text: 'String',
  // The schema does not say that the database ignores its case.
  caseless: 'String',
  changed: 'String',
  choice: 'Role',
  uuid: 'String @db.Uuid',
  flag: 'Boolean',
  big: 'BigInt',
  decimal: 'Decimal',
  date: 'DateTime',
  json: 'Json',
};

/** Before 6.2, Prisma has no enum and no JSON on SQLite. */
export function schemaOf(dialect, isPlain) {
  const columnOf = ([name, { kind, isNullable }]) => {
    const [type, native = ''] = (isPlain && /choice|json/.test(kind) ? 'String' : TYPES[kind]).split(' ');
    return `${name} ${type}${isNullable ? '?' : ''} @map("${stored(name)}") ${dialect === 'sqlite' ? '' : native}`;
  };
  const relationOf = ([name, { target, label, from, to, through, isList, isNullable, isOwner }]) => {
    const keys = isOwner && !through ? `, fields: [${from}], references: [${to}]` : '';
    return `${name} ${modelOf(target)}${isList ? '[]' : isNullable ? '?' : ''} @relation("${label}"${keys})`;
  };
  const models = Object.entries(TABLES).map(([table, { key, columns }]) => [
    `model ${modelOf(table)} {`,
    ...Object.entries(columns).map((column) => columnOf(column) + (column[0] === String(key) ? ' @id' : '')),
    ...Object.entries(RELATIONS[table]).map(relationOf),
    key.length > 1 ? `@@id([${key}])` : '',
    `@@map("${stored(table)}")`,
    '}',
  ]);
  return [
    'generator client {\nprovider = "prisma-client-js"\noutput = "./generated"\n}',
    'datasource db {\nprovider = "sqlite"\n}',
    isPlain ? '' : `enum Role {\n${ROLES.join('\n')}\n}`,
    ...models.flat(),
  ].join('\n');
}
