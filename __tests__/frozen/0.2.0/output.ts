// output.ts is what release 0.2.0 made of this file. It is never remade.
import { defineDto, Wrapper, inlineList, mapValues } from 'impl_dto.macro/runtime';

type User = { id: number; name: string; role: string };
type Post = { title: string; author: User; tags: { name: string }[] };

function Name_write(out, keys, user: User) {
  const name = out.wants(keys.name) && user.name;
  const role = out.wants(keys.role) && user.role;
  if (!out.open())
    return {
      name: out.data(keys.name, name),
      role: out.data(keys.role, role),
    };
  out.fields(keys.name, name, role);
  return out.close();
}

const Name = /*#__PURE__*/ defineDto({
  name: 'Name',
  fields: ['name', 'role'],
  write: Name_write,
  reads: () => ({
    name: 'name',
    role: 'role',
  }),
  One: class Name extends Wrapper {},
  Option: class NameOption extends Wrapper {},
  Vec: class NameVec extends Wrapper {},
  Record: class NameRecord extends Wrapper {},
  Stream: class NameStream extends Wrapper {},
});
function Pair_write(
  out,
  keys,
  pair: {
    user: User;
  },
) {
  const id = out.wants(keys.id) && pair.user.id;
  if (!out.open())
    return {
      id: out.data(keys.id, id),
    };
  out.field(keys.id, id);
  return out.close();
}

const Pair = /*#__PURE__*/ defineDto({
  name: 'Pair',
  fields: ['id'],
  write: Pair_write,
  reads: () => ({
    id: 'user.id',
  }),
  One: class Pair extends Wrapper {},
  Option: class PairOption extends Wrapper {},
  Vec: class PairVec extends Wrapper {},
  Record: class PairRecord extends Wrapper {},
  Stream: class PairStream extends Wrapper {},
});

function Article_tags_item(out, firstKey, item) {
  out.fields(firstKey, item.name);
}

function Article_author(post: Post) {
  return new Name(post.author);
}

function Article_role(post: Post) {
  return new Name(post.author).select('role');
}

function Article_renamed(post: Post) {
  return new Name({
    ...post.author,
    name: 'other',
  });
}

function Article_pair(post: Post) {
  return new Pair({
    user: post.author,
  });
}

function Article_tags(post: Post) {
  return inlineList(post.tags, Article_tags_item).map((tag) => ({
    name: tag.name,
  }));
}

function Article_write(out, keys, post: Post) {
  const title = out.wants(keys.title) && post.title;
  const author = out.wants(keys.author) && Article_author(post);
  const role = out.wants(keys.role) && Article_role(post);
  const renamed = out.wants(keys.renamed) && Article_renamed(post);
  const pair = out.wants(keys.pair) && Article_pair(post);
  const tags = out.wants(keys.tags) && Article_tags(post);
  if (!out.open())
    return {
      title: out.data(keys.title, title),
      author: out.data(keys.author, author),
      role: out.data(keys.role, role),
      renamed: out.data(keys.renamed, renamed),
      pair: out.data(keys.pair, pair),
      tags: out.data(keys.tags, tags),
    };
  out.fields(keys.title, title, author, role, renamed, pair, tags);
  return out.close();
}

export const Article = /*#__PURE__*/ defineDto({
  name: 'Article',
  fields: ['title', 'author', 'role', 'renamed', 'pair', 'tags'],
  write: Article_write,
  reads: (nested) => ({
    title: 'title',
    author: {
      author: nested(Name, ['author']),
    },
    role: {
      author: nested(Name, ['role'], {
        fields: 'role',
      }),
    },
    renamed: {
      author: nested(Name, ['renamed'], {
        without: ['name'],
      }),
    },
    pair: {
      author: nested(Pair, ['pair'], {
        under: ['user'],
      }),
    },
    tags: 'tags.name',
  }),
  One: class Article extends Wrapper {},
  Option: class ArticleOption extends Wrapper {},
  Vec: class ArticleVec extends Wrapper {},
  Record: class ArticleRecord extends Wrapper {},
  Stream: class ArticleStream extends Wrapper {},
});

function Loaded_text(loading) {
  return loading.then((text) => text.trim());
}

function Loaded_write(out, keys, user: User, load: (id: number) => Promise<string>) {
  const loading = load(user.id);
  const id_2 = out.wants(keys.id) && user.id;
  const text = out.wants(keys.text) ? Loaded_text(loading) : out.skip(loading);
  if (!out.open())
    return {
      id: out.data(keys.id, id_2),
      text: out.data(keys.text, text),
    };
  out.fields(keys.id, id_2, text);
  return out.close();
}

export const Loaded = /*#__PURE__*/ defineDto({
  name: 'Loaded',
  fields: ['id', 'text'],
  write: Loaded_write,
  reads: () => ({
    '*': 'id',
  }),
  One: class Loaded extends Wrapper {},
  Option: class LoadedOption extends Wrapper {},
  Vec: class LoadedVec extends Wrapper {},
  Record: class LoadedRecord extends Wrapper {},
  Stream: class LoadedStream extends Wrapper {},
});

type Shape = { kind: 'dot' } | { kind: 'box'; side: number };
type Edit = { name?: string; shape: Shape; extras: Record<`x-${string}`, number> };

function toEdit_name(name) {
  return name.trim();
}

function toEdit_Shape(source) {
  if (typeof source !== 'object' || source === null) return source;
  switch (source.kind) {
    case 'dot':
      return toEdit_shape_dot(source);
    case 'box':
      return toEdit_shape_box(source);
    default:
      return toEdit_unknown(source);
  }
}

function toEdit_shape_dot(source) {
  if (source == null) return source;
  return {
    kind: source.kind,
  };
}

function toEdit_shape_box(source) {
  if (source == null) return source;
  return {
    kind: source.kind,
    side: source.side,
  };
}

function toEdit_unknown(source) {
  if (source == null) return source;
  const target = {};
  const kind = source.kind;
  if (kind !== undefined) target.kind = kind;
  return target;
}

export const toEdit = (source: Edit): Edit => {
  const target = {};
  const given_name = source.name;
  const name = given_name !== undefined ? toEdit_name(given_name) : undefined;
  if (name !== undefined) target.name = name;
  target.shape = toEdit_Shape(source.shape);
  target.extras = mapValues(source.extras, (item) => item, /^(?:(?:x-)(?:[^]*))$/);
  return target;
};
