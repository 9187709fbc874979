// Values that are passed on whole, and so are known only by their types.
import { impl_dto } from 'impl_dto.macro';

type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** A category, with those below it. */
interface Category {
  created: Date;
  children: Category[];
}

class Account {
  #pin = 1234;
  private hash = 'h';
  id = 'a' as string & { __brand: 'AccountId' };
  get label() {
    return this.hash + this.#pin;
  }
  close() {}
}

class Self {
  id = 1;
  toJSON() {
    return this;
  }
}

interface Row {
  org: { name: string };
  category: Category;
  settings?: JsonValue;
  flags: Record<'b' | 'a', boolean>;
  range: [Date, number?];
}

export const Whole = impl_dto((row: Row) => ({
  org: row.org,
  spread: { ...row.org, isCopy: true },
  category: row.category,
  settings: row.settings,
  flags: row.flags,
  range: row.range,
  headed: ['sum', 1, 2] as [string, ...number[]],
  account: new Account(),
  self: new Self(),
  error: new Error('not enumerable'),
}));

const Org = impl_dto((row: Row) => ({ name: row.org.name, flags: row.flags }));

export const Narrowed = impl_dto((row: Row) => new Org(row).select('name'));

const org = { name: 'o', undeclared: 1 };
const category = { created: new Date(0), children: [{ created: new Date(1), children: [] }] };
const row: Row = {
  org,
  category,
  settings: { a: [1, null] },
  flags: { a: true, b: false },
  range: [new Date(0)],
};

export const samples = { Whole: [new Whole(row)], Narrowed: [new Narrowed(row)] };
