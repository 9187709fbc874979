// A plan as plain data, to read and to keep in a snapshot.
import { isObject, tagOf } from '../../runtime/core/kinds.js';
import { keysOf, limitOf } from './arguments.js';
import { type Filter, textOf } from './rows/condition.js';
import type { Args, Plan, Related, Vocabulary } from './source.js';

/** What is asked of one table. A key that has nothing to say is absent. */
interface Asked {
  /** The rows that are counted, for each count. */
  counts?: string[];
  /** The rows of which it is only asked whether there is one, for each such question. */
  exists?: string[];
  /** The rows that are fetched. */
  filter?: string;
  limit?: number;
  /** How many of the first rows are fetched too, beside those of `filter`. */
  first?: number;
  columns?: string[];
  relations?: Record<string, Asked>;
}

/** What `explain` gives. */
export interface Explanation extends Asked {
  /** The paths of the to-many relations that would be fetched with no filter and no limit. */
  unbounded: string[];
}

/** An ORM ignores `{}`, and a key that is `undefined`. */
function isEmpty(where: unknown, vocabulary: Vocabulary): boolean {
  if (Array.isArray(where)) return where.every((part) => isEmpty(part, vocabulary));
  if (!isObject(where) || tagOf(where) !== 'Object') return where === undefined || typeof where === 'symbol';
  return vocabulary.isOff(where) || Object.values(where).every((part) => isEmpty(part, vocabulary));
}

function withoutBlanks(asked: Asked): Asked {
  const isBlank = (value: unknown): boolean =>
    isObject(value) ? Object.keys(value).length === 0 : value === undefined;
  return Object.fromEntries(Object.entries(asked).filter(([, value]) => !isBlank(value)));
}

export function explain(root: Plan, vocabulary: Vocabulary): Explanation {
  const unbounded: string[] = [];

  function rowsOf(args: Args, filter: Filter | undefined): string | undefined {
    const { where } = args;
    // Drizzle's SQL is an object of a class, and may have cycles.
    const isOwn =
      keysOf(args, vocabulary).includes('where') &&
      ((isObject(where) && 'getSQL' in where) || !isEmpty(where, vocabulary));
    if (!isOwn) return filter && textOf(filter);
    return filter ? `the call's where and ${textOf(filter, true)}` : "the call's where";
  }

  function ofPlan({ args, filter, limit, columns, computed, relations, table, path }: Plan): Asked {
    const related = [...relations].map(([name, inner]): [string, Asked] => {
      const asked = ofRelated(inner);
      const isBounded = asked.filter !== undefined || asked.limit !== undefined;
      if (table.relations.get(name)?.isList && inner.plans.length > 0 && !isBounded)
        unbounded.push([...path, name].join('.'));
      return [name, asked];
    });
    return {
      filter: rowsOf(args, filter),
      limit: limit ?? limitOf(args, vocabulary),
      columns: [...columns, ...computed.keys()],
      relations: Object.fromEntries(related),
    };
  }

  function ofRelated({ args, tallies, plans: [plan, second] }: Related): Asked {
    const counted = (isExistence: boolean): string[] =>
      tallies
        .filter((tally) => tally.isExistence === isExistence)
        .map(({ filter }) => rowsOf(args, filter) ?? 'all');
    const fetched = plan && ofPlan(plan);
    return withoutBlanks({ counts: counted(false), exists: counted(true), ...fetched, first: second?.limit });
  }

  return { ...withoutBlanks(ofPlan(root)), unbounded: unbounded.sort() };
}
