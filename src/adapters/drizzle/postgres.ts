// Drizzle 0.45 gathers a relation's rows as JSON, under an alias that joins the names of the relations above it.
// On Postgres either can change a result.
import { badArgument } from '../projection/refusals.js';
import { childrenOf, rowsByPlan } from '../projection/result.js';
import type { Declared, Plan } from '../projection/source.js';
import { invoke, lookUp } from '../projection/table.js';
import { layoutOf } from './schema.js';
import type { Callback } from './sql.js';

/** The types that JSON rounds or writes in another form. A driver gives each as Postgres writes it as text. */
const CHANGED_BY_JSON = /^(bigint|bigserial|int8|numeric|decimal|timestamp)/i;

/** These are read to the same value from either form. */
const READ_ALIKE = /^Pg(BigInt53|BigSerial53|NumericNumber|Timestamp)$/;

const LONGEST_ALIAS = 63;

/** How to fetch a column as text, and read that as a driver would. */
interface AsText {
  extra: Callback;
  read(text: string): unknown;
}

function asText(column: unknown, key: string): AsText | undefined {
  let item = column;
  while (lookUp(item, 'baseColumn')) item = lookUp(item, 'baseColumn');
  const type = String(invoke(item, 'getSQLType'));
  const read = (value: unknown): unknown => invoke(column, 'mapFromDriverValue', value);
  if (item === column && /^bytea$/i.test(type)) {
    return {
      extra: (columns, { sql }) => sql`encode(${columns[key]}, 'hex')`,
      read: (hex) => read(Buffer.from(hex, 'hex')),
    };
  }
  if (!CHANGED_BY_JSON.test(type) || READ_ALIKE.test(String(lookUp(item, 'columnType')))) return undefined;
  return { extra: (columns, { sql }) => sql`${columns[key]}::text`, read };
}

/** The columns of a plan that must be fetched as text, to have the value that they have at the top. */
export function textColumnsOf(db: unknown, { table, columns, path }: Plan): Map<string, AsText> {
  const found = new Map<string, AsText>();
  for (const name of path.length > 0 ? columns : []) {
    const text = asText(lookUp(layoutOf(db, table.name).columns, name), name);
    if (text) found.set(name, text);
  }
  return found;
}

/** Drizzle would drop a `mapWith` that is given to an extra. */
export function readTextColumns(db: unknown, root: Plan, found: unknown): void {
  for (const [plan, rows] of rowsByPlan(root, found, (inner) => textColumnsOf(db, inner).size > 0)) {
    for (const [name, { read }] of textColumnsOf(db, plan)) {
      for (const row of rows) if (typeof row[name] === 'string') row[name] = read(row[name]);
    }
  }
}

/** Postgres cuts a long alias short. Two that then match are taken for one table, with no error. */
export function checkAliases(plan: Plan, alias: string, dto: Declared): void {
  const cut = (name: string): string => new TextEncoder().encode(name).subarray(0, LONGEST_ALIAS).join();
  const taken = [alias];
  for (const child of childrenOf(plan)) {
    const own = `${alias}_${child.key}`;
    // No character takes more than three bytes for each of its units.
    if (own.length * 3 >= LONGEST_ALIAS && taken.some((other) => cut(other) === cut(own))) {
      const reason =
        `Drizzle 0.45 names this relation ${own}, and Postgres keeps only ${LONGEST_ALIAS} bytes of a name, so it would ` +
        'be taken for another. Shorten the names of the relations, nest fewer, or use Drizzle 1.0';
      throw badArgument(reason, dto.name, child.path);
    }
    taken.push(own);
    checkAliases(child, own, dto);
  }
}
