// Drizzle 0.45 gathers a relation's rows as JSON, under an alias that joins the names of the relations above it.
// On Postgres either can change a result.
import { badArgument } from '../projection/refusals.js';
import type { Declared, Plan } from '../projection/source.js';
import { invoke, lookUp } from '../projection/table.js';
import type { Callback } from './sql.js';

/** The types that JSON rounds or writes in another form. A driver gives each as Postgres writes it as text. */
const CHANGED_BY_JSON = /^(bigint|bigserial|int8|numeric|decimal|timestamp)/i;

/** These are read to the same value from either form. */
const READ_ALIKE = /^Pg(BigInt53|BigSerial53|NumericNumber|Timestamp)$/;

const LONGEST_ALIAS = 63;

/** An extra that gives a column inside a relation the value that it has at the top, if it needs one. */
export function exactly(column: unknown, key: string): Callback | undefined {
  let item = column;
  while (lookUp(item, 'baseColumn')) item = lookUp(item, 'baseColumn');
  const type = String(invoke(item, 'getSQLType'));
  const decoded = (value: unknown): unknown => invoke(column, 'mapFromDriverValue', value);
  if (item === column && /^bytea$/i.test(type)) {
    const fromHex = (hex: string): unknown => decoded(Buffer.from(hex, 'hex'));
    return (columns, { sql }) => invoke(sql`encode(${columns[key]}, 'hex')`, 'mapWith', fromHex);
  }
  if (!CHANGED_BY_JSON.test(type) || READ_ALIKE.test(String(lookUp(item, 'columnType')))) return undefined;
  return (columns, { sql }) => invoke(sql`${columns[key]}::text`, 'mapWith', decoded);
}

/** Postgres cuts a long alias short. Two that then match are taken for one table, with no error. */
export function checkAliases(plan: Plan, alias: string, dto: Declared): void {
  const cut = (name: string): string => new TextEncoder().encode(name).subarray(0, LONGEST_ALIAS).join();
  const children = [...plan.relations.values()].flatMap(({ plans }) => plans);
  const taken = [alias];
  for (const child of children) {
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
