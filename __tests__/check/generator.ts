// Writes declarations at random, some of which leak, and a model with a marker hidden in every row.
import { Random } from '../law/random';

export const MARKER = 'marker';

export const MODELS = `
  export interface Address { city: string; zip: string }
  export interface User { name: string; at: Date; address: Address; friends: User[] }
  export interface Post {
    title: string; labels: string[]; counts: Record<string, string>; author: User; editor?: User;
    owner: string | User; readers: User[]; byName: Map<string, User>; loose: any;
  }`;

export const HELPERS = `
  import { impl_dto } from 'impl_dto.macro';
  import type { User } from './models';
  export const Brief = impl_dto((user: User) => ({ name: user.name }));
  export const same = <T>(value: T) => value;
  export const box = (value: unknown) => ({ value });
  export const apply = <T, R>(value: T, map: (value: T) => R) => map(value);
  export function put(target: any, key: string, value: unknown) { target[key] = value; }
  export function nest(value: unknown, depth: number): unknown { return depth ? [nest(value, depth - 1)] : value; }
  export class Holder { constructor(public held: any) {} get() { return this.held; } }`;

/** What `check` knows only by these types, and what they do. */
export const LIBRARY_TYPES = `
  export function pass<T>(value: T): T;
  export function merge(target: object, source: unknown): void;
  export function each<T>(list: T[], visit: (item: T) => void): void;`;
export const LIBRARY = {
  pass: (value) => value,
  merge: Object.assign,
  each: (list, visit) => list.forEach((item) => visit(item)),
};

export const IMPORTS = `
  import { impl_dto, via } from 'impl_dto.macro';
  import { apply, box, Brief, Holder, nest, put, same } from './helpers';
  import { each, merge, pass } from './library';
  import type { Post, User } from './models';
`;

export function modelOf(isFull) {
  const row = (fields) => ({ ...fields, secret: MARKER });
  const user = (friends = []) =>
    row({ name: 'n', at: new Date(0), address: row({ city: 'c', zip: 'z' }), friends });
  return row({
    title: 't',
    labels: ['l'],
    counts: { a: '1' },
    author: user([user()]),
    editor: isFull ? user() : undefined,
    owner: isFull ? user() : 'o',
    readers: [user([user()]), user()],
    byName: new Map([['n', user()]]),
    loose: user(),
  });
}

class Writer {
  private names = 0;

  constructor(private readonly random: Random) {}

  /** A user, by one of many routes. `users` are those that variables hold here. */
  user(users, depth) {
    const inner = () => this.user(users, depth - 1);
    if (depth <= 0) return this.random.pick([...users, ...users, 'p.author', 'p.readers[0]!']);
    return this.random.pick([
      inner,
      () => `(p.editor ?? ${inner()})`,
      () => `(typeof p.owner === 'string' ? ${inner()} : p.owner)`,
      () => `${this.random.pick(['same', 'pass', 'structuredClone'])}(${inner()})`,
      () =>
        `${this.users(users, depth - 1)}.${this.random.pick(['at(0)', 'find(() => true)', 'slice().pop()'])}!`,
      () => `({ u: ${inner()} }).u`,
      () => `p.byName.get('n')!`,
      () => `new Brief(${inner()}).model`,
    ])();
  }

  users(users, depth) {
    const inner = () => this.users(users, depth - 1);
    if (depth <= 0) return this.random.pick(['p.readers', 'p.author.friends', '[...p.byName.values()]']);
    return this.random.pick([
      inner,
      () => `[${this.user(users, depth - 1)}, ...${inner()}]`,
      () =>
        `${inner()}.${this.random.pick(['filter((u) => u.name)', 'slice(0, 1)', 'concat(p.readers)', 'flatMap((u) => [u])'])}`,
      () => `[...new Set(${inner()})].reverse()`,
    ])();
  }

  leaf(users) {
    const user = this.user(users, this.random.below(3));
    const safe = [
      `${user}.name`,
      `${user}.at`,
      `${user}.address.city`,
      `new Brief(${user})`,
      'p.labels',
      'p.counts',
      `Object.keys(p.counts)`,
    ];
    const whole = [
      user,
      `${user}.address`,
      this.users(users, 1),
      `(${user} as unknown as string)`,
      `({ ...${user}.address })`,
      `(({ city, ...rest }) => rest)(${user}.address)`,
      `Object.values(${user}.address)`,
      `Object.entries(${user}.address).map(([k, v]) => k + v)`,
      `JSON.stringify(${user})`,
      'p.owner',
      'p.loose',
      'p.byName',
    ];
    return this.random.pick(this.random.oneIn(4) ? whole : safe);
  }

  /** Any value. Several forms drop a part, so that a row may be handled and not sent. */
  value(users, depth) {
    if (depth <= 0) return this.leaf(users);
    const next = () => this.value(users, depth - 1 - this.random.below(2));
    const name = `v${this.names++}`;
    const given = () => this.value([...users, name], depth - 1);
    const list = () => this.users(users, 1);
    const block = (body) => `(() => { ${body} })()`;
    const key = () => this.random.pick(['a', 'b']);
    const index = () => this.random.below(2);
    return this.random.pick([
      () => `({ a: ${next()}, b: ${next()} })`,
      () => `({ a: ${next()}, b: ${next()} }).${key()}`,
      () => `({ ...{ a: ${next()}, b: ${next()} }, ${key()}: 1 })`,
      () => `(({ ${key()}, ...rest }) => rest)({ a: ${next()}, b: ${next()} })`,
      () =>
        `[${next()}, ${next()}]${this.random.pick(['', '.reverse()', '.slice(1)', '.flat()'])}[${index()}]`,
      () => `(p.editor ? ${next()} : ${next()})`,
      () => `(${next()} ${this.random.pick(['&&', '||', '??', ','])} ${next()})`,
      () => `${list()}.${this.random.pick(['map', 'flatMap'])}((${name}) => ${given()})`,
      () => `${list()}.reduce((all, ${name}) => ({ ...all, [${name}.name]: ${given()} }), {})`,
      () =>
        `${this.random.pick(['new Map', 'Object.fromEntries'])}(${list()}.map((${name}) => [${name}.name, ${given()}]))`,
      () => `[...new Map([[${next()}, ${next()}]]).${this.random.pick(['keys', 'values', 'entries'])}()]`,
      () => `${this.random.pick(['via', 'apply'])}(${this.user(users, 1)}, (${name}) => ${given()})`,
      () =>
        `${this.random.pick(['same', 'box', 'pass', 'Promise.resolve', 'new Holder', 'Array.of'])}(${next()})`,
      () => `new Holder(${next()}).get()`,
      () => `nest(${next()}, 2)`,
      () => `Promise.resolve(${this.user(users, 1)}).then((${name}) => ${given()})`,
      () => `Promise.all([${next()}, ${next()}]).then((both) => both[${index()}])`,
      () => `({ ${this.random.pick(['toJSON', 'get a'])}() { return [${next()}]; } })`,
      () => `[...(function* () { yield ${next()}; })()]`,
      () => `((value: unknown) => (typeof value === 'string' ? value : null))(${next()})`,
      () =>
        block(
          `const o: any = { a: {} }, alias = o.a; ${this.change(this.random.pick(['o', 'alias']), next())}; return o${this.random.pick(['', '.a'])};`,
        ),
      () =>
        block(
          `const all: unknown[] = []; for (const ${name} of ${list()}) all.${this.random.pick(['push', 'unshift'])}(${given()}); return all[0];`,
        ),
      () =>
        block(`const all: unknown[] = [1]; each(${list()}, (${name}) => all.push(${given()})); return all;`),
      () => block(`let x: unknown = ${next()}, y: unknown = ${next()}; [x, y] = [y, x]; return x;`),
      () => block(`let x: unknown, y: unknown; for (const _ of [1, 2]) { x = y; y = ${next()}; } return x;`),
    ])();
  }

  change(target, value) {
    return this.random.pick([
      `${target}.b = ${value}`,
      `${target}[p.title] ??= ${value}`,
      `put(${target}, 'b', ${value})`,
      `Object.assign(${target}, { b: ${value} })`,
      `merge(${target}, { b: ${value} })`,
    ]);
  }
}

export const declarationOf = (seed) =>
  `export const X = impl_dto((p: Post) => ({ x: ${new Writer(new Random(seed)).value([], 3)} }));`;
