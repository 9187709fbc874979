// Every matching row, a batch at a time. Each batch starts after the last one's key, so a late one is no slower.
import { keysOf } from './arguments.js';
import { badArgument } from './refusals.js';
import type { Scalar } from './rows/condition.js';
import type { Args, Plan, Source } from './source.js';
import { listOf, lookUp } from './table.js';

const DEFAULT_SIZE = 1000;

/** The domains whose values go back to the database just as they came. */
const KEY_DOMAINS = ['number', 'bigint', 'digits', 'text', 'uuid'];

interface Batching {
  by: string;
  size: number;
}

export function batchingOf(source: Source, args: Args, options: unknown, dto: string): Batching {
  const { table, vocabulary } = source;
  const [by, size] = [lookUp(options, 'by'), lookUp(options, 'size') ?? DEFAULT_SIZE];
  const { order, limit, offset, paging } = vocabulary;
  const own = keysOf(args, vocabulary).find((key) => [order, limit, offset, ...paging].includes(key));
  if (own) {
    const reason = `stream gives every matching row in the order of by, so it takes no ${own}. Remove it, or use ${source.listMethod}`;
    throw badArgument(reason, dto);
  }
  if (typeof size !== 'number' || !Number.isSafeInteger(size) || size < 1)
    throw badArgument('size is the number of rows in a batch: a whole number, 1 or more', dto);

  const isUsable = (name: string): boolean => {
    const { domain, isNullable } = table.columns.get(name) ?? {};
    return !!domain && KEY_DOMAINS.includes(domain.kind) && !isNullable;
  };
  const usable = table
    .uniqueKeys()
    .flatMap((key) => (key.length === 1 ? key : []))
    .filter(isUsable);
  if (typeof by === 'string' && usable.includes(by)) return { by, size };
  const advice = usable.length > 0 ? `Use ${[...new Set(usable)].join(' or ')}` : `${table.name} has none`;
  throw badArgument(
    `by must name a column of integers or text that the schema declares unique and not null, or rows could be lost between batches. ${advice}`,
    dto,
  );
}

function keyOf(row: unknown, by: string, dto: string): Scalar {
  const key = lookUp(row, by);
  if (typeof key === 'string' || typeof key === 'bigint') return key;
  if (typeof key === 'number' && Number.isSafeInteger(key)) return key;
  throw badArgument(
    `a row's ${by} is ${String(key)}, which does not say exactly where the next batch starts`,
    dto,
  );
}

export async function* rowsInBatches(
  plan: Plan,
  { by, size }: Batching,
  fetch: (batch: Plan) => Promise<unknown>,
  dto: string,
): AsyncGenerator<unknown> {
  let batch: Plan = { ...plan, limit: size };
  for (;;) {
    const rows = listOf(await fetch(batch));
    // A short batch need not be the last: an extension of the ORM may cap or filter it.
    if (rows.length === 0) return;
    const value = keyOf(rows.at(-1), by, dto);
    batch = { ...batch, filter: { kind: 'compare', column: by, comparator: '>', value } };
    yield* rows;
  }
}
