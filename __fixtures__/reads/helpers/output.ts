import { defineDto, Wrapper, impl_helper } from 'impl_dto.macro/runtime';
type Follow = {
  userId: number;
};
type User = {
  first: string;
  last: string;
  followers: Follow[];
};
type Post = {
  title: string;
  author: User;
  editors: User[];
};

// An exported object stands here for another file: the macro does not look into either.
export const format = {
  fullName: /*#__PURE__*/ impl_helper((user: User) => `${user.first} ${user.last}`, {
    reads: () => ({
      '*': ['0.first', '0.last'],
    }),
    uses: {},
  }),
  isBy: /*#__PURE__*/ impl_helper((follow: Follow, id: number) => follow.userId === id, {
    reads: () => ({
      '*': ['0.userId', '1'],
    }),
    uses: {
      condition: ['===', [0, 'userId'], [1]],
    },
  }),
  follows: /*#__PURE__*/ impl_helper(
    (user: User, id: number): boolean => user.followers.some((f) => format.isBy(f, id)),
    {
      reads: (nested, called) => ({
        '*': {
          '0': {
            followers: called('format.isBy', () => format.isBy, 0, {
              item: true,
              given: [[], [1]],
            }),
          },
          '1': called('format.isBy', () => format.isBy, 1, {
            given: [[], [1]],
          }),
        },
      }),
      uses: {
        lists: {
          '*': {
            '0.followers': [['some', ['call', [() => format, 'isBy'], ['item'], [1]]]],
          },
        },
      },
    },
  ),
  heading: /*#__PURE__*/ impl_helper(
    (post: Post) => ({
      title: post.title,
      by: new Name(post.author),
    }),
    {
      reads: (nested) => ({
        '*': {
          '0': [
            'title',
            {
              author: nested(Name),
            },
          ],
        },
        '*.result': ['0.title', '0.author'],
      }),
      uses: {},
    },
  ),
};
function Name_write(out, keys, user: User) {
  return user.first;
}
const Name = /*#__PURE__*/ defineDto({
  name: 'Name',
  write: Name_write,
  reads: () => ({
    '*': 'first',
  }),
  uses: {},
  One: class Name extends Wrapper {},
  Option: class NameOption extends Wrapper {},
  Vec: class NameVec extends Wrapper {},
  Record: class NameRecord extends Wrapper {},
  Stream: class NameStream extends Wrapper {},
});
function Card_by(post: Post) {
  return format.fullName(post.author);
}
function Card_editors(post: Post) {
  return post.editors.map(format.fullName);
}
function Card_known(
  post: Post,
  viewer: {
    id: number;
  },
) {
  return format.follows(post.author, viewer.id);
}
function Card_write(
  out,
  keys,
  post: Post,
  viewer: {
    id: number;
  },
) {
  const by = out.wants(keys.by) && Card_by(post);
  const editors = out.wants(keys.editors) && Card_editors(post);
  const known = out.wants(keys.known) && Card_known(post, viewer);
  if (!out.open())
    return {
      by: out.data(keys.by, by),
      editors: out.data(keys.editors, editors),
      known: out.data(keys.known, known),
    };
  out.fields(keys.by, by, editors, known);
  return out.close();
}
export const Card = /*#__PURE__*/ defineDto({
  name: 'Card',
  fields: ['by', 'editors', 'known'],
  write: Card_write,
  reads: (nested, called) => ({
    by: {
      author: called('format.fullName', () => format.fullName, 0),
    },
    editors: {
      editors: [
        called('format.fullName', () => format.fullName, 0),
        called('format.fullName', () => format.fullName, 2),
      ],
    },
    known: {
      author: called('format.follows', () => format.follows, 0, {
        given: [[], ['context', 'id']],
      }),
    },
  }),
  uses: {
    lists: {
      editors: {
        editors: [['any']],
      },
    },
  },
  One: class Card extends Wrapper {},
  Option: class CardOption extends Wrapper {},
  Vec: class CardVec extends Wrapper {},
  Record: class CardRecord extends Wrapper {},
  Stream: class CardStream extends Wrapper {},
});
export const Heading = /*#__PURE__*/ defineDto({
  name: 'Heading',
  map: format.heading,
  reads: (nested, called) => ({
    '*': called('format.heading', () => format.heading, 0, {
      given: [[], ['context']],
    }),
  }),
  uses: {
    lendsContext: true,
  },
  One: class Heading extends Wrapper {},
  Option: class HeadingOption extends Wrapper {},
  Vec: class HeadingVec extends Wrapper {},
  Record: class HeadingRecord extends Wrapper {},
  Stream: class HeadingStream extends Wrapper {},
});
