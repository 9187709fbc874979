// A condition on one row, with SQL's meaning. It has no negation, so a comparison with NULL is simply not met.

export type Comparator = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** Never an object, which an ORM could take for operators. */
export type Scalar = string | number | bigint | boolean;

export type Filter =
  | { kind: 'compare'; column: string; comparator: Comparator; value: Scalar }
  | { kind: 'null' | 'notNull'; column: string }
  | { kind: 'and' | 'or'; filters: Filter[] };

/** `true` is met by every row, and `false` by none. */
export type Condition = Filter | boolean;

/** As `explain` shows it. Filters with the same text are the same. */
export function textOf(filter: Filter, isNested = false): string {
  switch (filter.kind) {
    case 'compare': {
      const { column, comparator, value } = filter;
      return `${column} ${comparator} ${typeof value === 'string' ? JSON.stringify(value) : value}`;
    }
    case 'null':
      return `${filter.column} is null`;
    case 'notNull':
      return `${filter.column} is not null`;
    default: {
      const text = filter.filters.map((part) => textOf(part, true)).join(` ${filter.kind} `);
      return isNested ? `(${text})` : text;
    }
  }
}

export function columnsIn(filter: Filter | undefined): string[] {
  if (!filter) return [];
  return 'filters' in filter ? filter.filters.flatMap(columnsIn) : [filter.column];
}

function joined(kind: 'and' | 'or', conditions: Condition[]): Condition {
  const decisive = kind === 'or';
  if (conditions.includes(decisive)) return decisive;
  const parts = conditions.flatMap((part) =>
    typeof part === 'boolean' ? [] : part.kind === kind ? part.filters : [part],
  );
  if (parts.length < 2) return parts[0] ?? !decisive;
  const filters = [...new Map(parts.map((part) => [textOf(part), part])).values()];
  return filters.length < 2 ? joined(kind, filters) : { kind, filters };
}

export const all = (...conditions: Condition[]): Condition => joined('and', conditions);

export const any = (...conditions: Condition[]): Condition => joined('or', conditions);
