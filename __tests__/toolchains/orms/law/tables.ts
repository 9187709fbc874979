// The tables of every generated case, in no ORM's words.

const column = (kind, isNullable = false) => ({ kind, isNullable });
const nullable = (kind) => column(kind, true);

/**
 * `caseless` is text that the database compares with no regard to case, `single` is a float of 32 bits, and
 * `changed` is text that the ORM gives in upper case.
 */
export const TABLES = {
  user: {
    key: ['id'],
    columns: {
      id: column('int'),
      name: column('text'),
      handle: column('caseless'),
      age: nullable('int'),
      isActive: column('flag'),
      role: nullable('choice'),
      balance: nullable('decimal'),
    },
  },
  profile: { key: ['userId'], columns: { userId: column('int'), bio: nullable('text') } },
  post: {
    key: ['id'],
    columns: {
      id: column('int'),
      title: column('text'),
      score: nullable('int'),
      rating: nullable('float'),
      views: column('big'),
      isDraft: nullable('flag'),
      publishedAt: nullable('date'),
      meta: nullable('json'),
      authorId: column('int'),
      editorId: nullable('int'),
    },
  },
  comment: {
    key: ['code'],
    columns: {
      code: column('text'),
      text: nullable('text'),
      score: nullable('int'),
      isHidden: column('flag'),
      token: nullable('uuid'),
      mood: nullable('changed'),
      deletedAt: nullable('date'),
      postId: column('int'),
      authorId: nullable('int'),
      parentCode: nullable('text'),
    },
  },
  like: {
    key: ['userId', 'postId'],
    columns: {
      userId: column('int'),
      postId: column('int'),
      weight: nullable('single'),
      emoji: nullable('caseless'),
      at: column('date'),
    },
  },
  note: {
    key: ['id'],
    columns: {
      id: column('int'),
      text: column('text'),
      length: nullable('int'),
      userId: nullable('int'),
      postId: nullable('int'),
      tagSerial: nullable('big'),
    },
  },
  tag: {
    key: ['serial'],
    columns: { serial: column('big'), label: column('caseless'), rank: column('int') },
  },
};

/** Each foreign key: its table and columns, the relation there, the table that it points at, and the relation there. */
export const LINKS = [
  ['profile', ['userId'], 'user', 'user', 'profile'],
  ['post', ['authorId'], 'author', 'user', 'posts'],
  ['post', ['editorId'], 'editor', 'user', 'edited'],
  ['comment', ['postId'], 'post', 'post', 'comments'],
  ['comment', ['authorId'], 'author', 'user', 'comments'],
  ['comment', ['parentCode'], 'parent', 'comment', 'replies'],
  ['like', ['userId'], 'user', 'user', 'likes'],
  ['like', ['postId'], 'post', 'post', 'likes'],
  ['note', ['userId', 'postId'], 'like', 'like', 'notes'],
  ['note', ['tagSerial'], 'tag', 'tag', 'notes'],
];

/** Each many-to-many relation, in a table of the columns A and B: its name, and the table and relation at each end. */
export const JUNCTIONS = [
  ['tagging', ['post', 'tags'], ['tag', 'posts']],
  ['follows', ['user', 'followers'], ['user', 'following']],
];

/** For each table, its relations by name. `from` are columns of that table, and `to` are those of the `target`. */
export const RELATIONS = Object.fromEntries(Object.keys(TABLES).map((table) => [table, {}]));

for (const [table, from, name, target, inverse] of LINKS) {
  const to = TABLES[target].key;
  const label = `${table}_${name}`;
  const isNullable = TABLES[table].columns[from[0]].isNullable;
  const isList = String(from) !== String(TABLES[table].key);
  RELATIONS[table][name] = { target, inverse, label, from, to, isNullable, isOwner: true };
  RELATIONS[target][inverse] = { target: table, inverse: name, label, from: to, to: from, isList };
  RELATIONS[target][inverse].isNullable = !isList;
}

for (const [label, ...ends] of JUNCTIONS) {
  for (const [index, [table, name]] of ends.entries()) {
    const [target, inverse] = ends[1 - index];
    const [from, to] = [TABLES[table].key, TABLES[target].key];
    const through = index === 0 ? ['A', 'B'] : ['B', 'A'];
    RELATIONS[table][name] = {
      target,
      inverse,
      label,
      from,
      to,
      through,
      isList: true,
      isOwner: index === 0,
    };
  }
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/** No table or column has the same name in the database as in a row. */
export const stored = (name) => `${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}_`;
