import { demandOf } from '../../dist/cjs/adapters/projection/demand';
import { run } from '../support/build';
import { expectEnoughReads } from '../support/reads';

export { demandOf };

const user = (id) => ({ id, name: `user ${id}`, email: `${id}@example.com`, password: 'secret' });
const tag = (id) => ({ id, name: `tag ${id}`, rank: 3 - id, owner: user(id + 10) });

export const makePost = () => ({
  id: 1,
  title: 'Title',
  body: 'Body',
  kind: 'note',
  isDraft: true,
  at: new Date(1e12),
  meta: { en: { title: 'en' }, 2024: { total: 3 } },
  author: { ...user(2), followers: [user(3), user(4)] },
  editor: user(5),
  tags: [tag(1), tag(2)],
  parent: { id: 6, title: 'Parent', parent: { id: 7, title: 'Root', parent: null } },
  lazy: Promise.resolve(user(8)),
});

const VIEWER = { id: 3, locale: 'en', ids: [1, 2], isAdmin: true };

/** What a declaration can name beside its parameters. The macro cannot see into the module `outside`. */
const PRELUDE = `
  import { impl_dto, json, via } from 'impl_dto.macro';
  import * as outside from 'outside';
  import { Box, show } from 'outside';
  const User = impl_dto((user) => ({ id: user.id, name: user.name }));
  const Tag = impl_dto((tag) => ({ name: tag.name }));
`;

const OUTSIDE = {
  /** Reads all that a value leads to, and calls each function in it. */
  show: (value) =>
    JSON.stringify(value, function (key, inner) {
      const held = this[key]?.model ?? inner;
      return typeof held === 'function' ? held.call(this) : held;
    }),
  Box: class {
    constructor(value) {
      this.text = JSON.stringify(value);
    }
  },
  fill: (target) => Object.assign(target, { read: (row) => row.email }),
};

/** The DTO of a declaration. Code before its last `;;` goes at the top of the file. */
export function declare(source) {
  const [declaration, before = ''] = source.split(';;').reverse();
  return run(`${PRELUDE} ${before}; export const X = impl_dto(${declaration});`, {
    modules: { outside: OUTSIDE },
  }).X;
}

/** `'id author.name editor?'` as reads. A path that ends in `?` need only be there, and `*` is the whole model. */
export function treeOf(paths) {
  if (paths === '*') return true;
  const tree = {};
  for (const path of paths.split(' ').filter(Boolean)) {
    const names = path.replace('?', '').split('.');
    const owner = names.slice(0, -1).reduce((outer, name) => (outer[name] ??= {}), tree);
    owner[names.at(-1)] = path.endsWith('?') ? {} : true;
  }
  return tree;
}

/** Expects just these reads, and that they are enough for a declaration that really runs. */
export async function expectReads(source, paths, fields = undefined) {
  const Dto = declare(source);
  expect(Dto.reads(fields)).toEqual(treeOf(paths));
  expect(await expectEnoughReads(Dto, makePost, { context: VIEWER, fields })).not.toMatch(/^failed/);
}

function textOf(test) {
  const { kind, column } = test;
  if (kind === 'compare') return `${column} ${test.operator} ${test.value}`;
  if (kind === 'nullish') return `${column} == null`;
  if (kind === 'not') return `!${textOf(test.test)}`;
  if (test.tests) return `(${test.tests.map(textOf).join(kind === 'and' ? ' && ' : ' || ')})`;
  return String(column ?? test.value ?? kind);
}

/** Each list of which less than all is needed, by its path, with its uses in words. */
export function usesOf(Dto, context, fields = undefined) {
  const wordsOf = ({ kind, size, test }) => `${kind} ${test ? textOf(test) : (size ?? '')}`.trim();
  const entriesOf = ({ asList, properties }, path) => [
    ...(asList?.length ? [[path.join('.'), [...new Set(asList.map(wordsOf))]]] : []),
    ...[...properties].flatMap(([name, inner]) => entriesOf(inner, [...path, name])),
  ];
  return Object.fromEntries(entriesOf(demandOf(Dto, fields).bind(context).uses, []));
}
