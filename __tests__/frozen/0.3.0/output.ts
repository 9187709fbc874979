// output.ts is what release 0.3.0 made of this file. It is never remade.
import { defineDto, Wrapper, impl_helper } from 'impl_dto.macro/runtime';

type Viewer = { id: number };
type Mark = { userId: number };
type User = { first: string; last: string; followers: Mark[] };
type Post = {
  author: User;
  likes: Mark[];
  comments: { id: number; score: number }[];
  tags: { name: string }[];
};

const GOOD = 3;

export const fullName = /*#__PURE__*/ impl_helper((user: User) => `${user.first} ${user.last}`, {
  reads: () => ({
    '*': ['0.first', '0.last'],
  }),
  uses: {},
});
export const follows = /*#__PURE__*/ impl_helper(
  (user: User, id: number) => user.followers.some((f) => f.userId === id),
  {
    reads: () => ({
      '*': ['0.followers.userId', '1'],
    }),
    uses: {
      lists: {
        '*': {
          '0.followers': [['some', ['===', ['item', 'userId'], [1]]]],
        },
      },
    },
  },
);

function Profile_name(user: User) {
  return fullName(user);
}

function Profile_following(user: User, viewer: Viewer) {
  return follows(user, viewer.id);
}

function Profile_write(out, keys, user: User, viewer: Viewer) {
  const name = out.wants(keys.name) && Profile_name(user);
  const following = out.wants(keys.following) && Profile_following(user, viewer);
  if (!out.open())
    return {
      name: out.data(keys.name, name),
      following: out.data(keys.following, following),
    };
  out.fields(keys.name, name, following);
  return out.close();
}

const Profile = /*#__PURE__*/ defineDto({
  name: 'Profile',
  fields: ['name', 'following'],
  write: Profile_write,
  reads: () => ({
    name: ['first', 'last'],
    following: 'followers.userId',
  }),
  uses: {
    lists: {
      following: {
        followers: [['some', ['===', ['item', 'userId'], ['context', 'id']]]],
      },
    },
  },
  One: class Profile extends Wrapper {},
  Option: class ProfileOption extends Wrapper {},
  Vec: class ProfileVec extends Wrapper {},
  Record: class ProfileRecord extends Wrapper {},
  Stream: class ProfileStream extends Wrapper {},
});

function Card_liked(post: Post, viewer: Viewer) {
  return post.likes.some((like) => like.userId === viewer.id);
}

function Card_good(post: Post) {
  return post.comments.filter((comment) => comment.score >= GOOD).length;
}

function Card_tags(post: Post) {
  return post.tags.slice(0, 2).map((tag) => tag.name);
}

function Card_author(post: Post, viewer: Viewer) {
  return new Profile(post.author, viewer);
}

function Card_write(out, keys, post: Post, viewer: Viewer) {
  const likes = out.wants(keys.likes) && post.likes.length;
  const liked = out.wants(keys.liked) && Card_liked(post, viewer);
  const good = out.wants(keys.good) && Card_good(post);
  const tags = out.wants(keys.tags) && Card_tags(post);
  const author = out.wants(keys.author) && Card_author(post, viewer);
  if (!out.open())
    return {
      likes: out.data(keys.likes, likes),
      liked: out.data(keys.liked, liked),
      good: out.data(keys.good, good),
      tags: out.data(keys.tags, tags),
      author: out.data(keys.author, author),
    };
  out.fields(keys.likes, likes, liked, good, tags, author);
  return out.close();
}

export const Card = /*#__PURE__*/ defineDto({
  name: 'Card',
  fields: ['likes', 'liked', 'good', 'tags', 'author'],
  write: Card_write,
  reads: (nested) => ({
    likes: 'likes.length',
    liked: 'likes.userId',
    good: 'comments.score',
    tags: 'tags.name',
    author: {
      author: nested(Profile, ['author'], {
        context: ['context'],
      }),
    },
  }),
  uses: {
    lists: {
      likes: {
        likes: [['length']],
      },
      liked: {
        likes: [['some', ['===', ['item', 'userId'], ['context', 'id']]]],
      },
      good: {
        comments: [['count', ['>=', ['item', 'score'], [() => GOOD]]]],
      },
      tags: {
        tags: [['slice', 0, 2]],
      },
    },
  },
  One: class Card extends Wrapper {},
  Option: class CardOption extends Wrapper {},
  Vec: class CardVec extends Wrapper {},
  Record: class CardRecord extends Wrapper {},
  Stream: class CardStream extends Wrapper {},
});

function Scores_write(out, keys, post: Post) {
  let total = 0;
  const ids = post.comments.map((comment) => comment.id);
  const scores = (out.wants(keys.scores), post.comments.map((comment) => (total += comment.score)));
  const total_2 = out.wants(keys.total) ? total : out.skip(total);
  if (!out.open())
    return {
      ids: out.data(keys.ids, ids),
      scores: out.data(keys.scores, scores),
      total: out.data(keys.total, total_2),
    };
  out.fields(keys.ids, ids, scores, total_2);
  return out.close();
}

export const Scores = /*#__PURE__*/ defineDto({
  name: 'Scores',
  fields: ['ids', 'scores', 'total'],
  write: Scores_write,
  reads: () => ({
    '*': ['comments.id', 'comments.score'],
  }),
  uses: {},
  One: class Scores extends Wrapper {},
  Option: class ScoresOption extends Wrapper {},
  Vec: class ScoresVec extends Wrapper {},
  Record: class ScoresRecord extends Wrapper {},
  Stream: class ScoresStream extends Wrapper {},
});
