// Decides what to ask the database for, given all that a DTO does with one to-many relation.
import type { Abilities, Fetch, Tally } from '../source.js';
import type { Table } from '../table.js';
import { any, type Condition, textOf } from './condition.js';
import { outcomeOf } from './outcome.js';
import { isSameTest, type Recognizer, recognizerOf } from './probes.js';
import { translate } from './translate.js';
import type { Use } from './uses.js';

export type ListMethod = 'some' | 'every' | 'find' | 'filter';

/** How a test is answered from a number. `throws` is for a test that throws on any item. */
export interface Answer {
  tally: Tally;
  throws: boolean;
}

/** For one method of the list: the answer to each of its tests, or none where the test runs on fetched rows. */
interface Answers {
  recognize: Recognizer;
  answers: (Answer | undefined)[];
}

export interface Choice {
  /** The first rows. */
  head: Fetch | undefined;
  /** The rows that can decide the tests which have no answer. */
  matches: Fetch | undefined;
  length: Tally | undefined;
  methods: Map<ListMethod, Answers>;
  tallies: Tally[];
}

export interface Subject {
  name: string;
  table: Table;
  abilities: Abilities;
  /** Gives a property that no row has. */
  freshKey(): string;
}

type TestUse = Extract<Use, { test: unknown }>;

interface Question extends TestUse {
  /** The rows that can decide it. */
  rows: Condition;
  /** Whether each of those rows does decide it. */
  isExact: boolean;
  throws: boolean;
}

const LIST_METHODS: ListMethod[] = ['some', 'every', 'find', 'filter'];

/** Every database takes a limit of this size. */
const LARGEST_LIMIT = 2 ** 31 - 1;

function questionOf({ kind, test }: TestUse, table: Table): Question {
  const { pass, fail, reach, isExact } = translate(test, table);
  const rows = any(kind === 'every' ? fail : pass, reach);
  return { kind, test, rows, isExact, throws: outcomeOf(test) === 'throws' };
}

/** One for each different test. If a test both filters and counts, its rows serve for both. */
function questionsFor(method: ListMethod, uses: Use[], table: Table): Question[] {
  const ofKind = (kind: string): TestUse[] => uses.filter((use): use is TestUse => use.kind === kind);
  return (method === 'filter' ? [...ofKind('filter'), ...ofKind('count')] : ofKind(method))
    .filter((use, index, found) => index === found.findIndex(({ test }) => isSameTest(test, use.test)))
    .map((use) => questionOf(use, table));
}

function isAnsweredByNumber({ kind, rows, isExact, throws }: Question): boolean {
  return throws || (isExact && rows !== false && kind !== 'find' && kind !== 'filter');
}

/** Absent if the relation must be fetched whole. */
export function choose(uses: Use[], { name, table, abilities, freshKey }: Subject): Choice | undefined {
  const tallies = new Map<string, Tally>();
  const tallyOf = (rows: Condition, isExistence: boolean): Tally => {
    const filter = typeof rows === 'boolean' ? undefined : rows;
    const text = filter ? textOf(filter) : '';
    const tally = tallies.get(text) ?? { key: freshKey(), filter, isExistence };
    tally.isExistence &&= isExistence;
    tallies.set(text, tally);
    return tally;
  };

  const isMeasured = uses.some((use) => use.kind === 'length');
  if (isMeasured && !abilities.count) return undefined;
  const length = isMeasured ? tallyOf(true, false) : undefined;

  const methods = new Map<ListMethod, Answers>();
  const open: Question[] = [];
  for (const method of LIST_METHODS) {
    const questions = questionsFor(method, uses, table);
    const isCounted = abilities.count && questions.some(isAnsweredByNumber);
    const recognize = isCounted ? recognizerOf(questions.map(({ test }) => test)) : undefined;
    const answers = questions.map((question) => {
      const { kind, rows, throws } = question;
      if (recognize && isAnsweredByNumber(question))
        return { tally: tallyOf(rows, throws || kind !== 'count'), throws };
      if (rows !== false) open.push(question);
      return undefined;
    });
    if (recognize) methods.set(method, { recognize, answers });
  }

  const filter = any(...open.map(({ rows }) => rows));
  const size = Math.max(0, ...uses.map((use) => (use.kind === 'head' ? use.size : 0)));
  if (filter === true || (filter && !abilities.filter)) return undefined;
  if (size > 0 && (!abilities.limit || size > LARGEST_LIMIT || (filter && !abilities.secondFetch)))
    return undefined;

  const isFirstEnough = abilities.limit && open.length === 1 && open[0]?.kind === 'find' && open[0].isExact;
  const matches = filter ? { key: name, filter, limit: isFirstEnough ? 1 : undefined } : undefined;
  const head = size > 0 ? { key: matches ? freshKey() : name, filter: undefined, limit: size } : undefined;
  return { head, matches, length, methods, tallies: [...tallies.values()] };
}
