import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
interface User {
  id: number;
  username: string;
  followers: User[];
}
interface Post {
  title: string;
  body: string;
  author: User;
  favorites: User[];
  tags: {
    name: string;
  }[];
}
function Profile_following(user: User, viewerId: number) {
  return user.followers.some(({ id }) => id === viewerId);
}
function Profile_write(out, keys, user: User, viewerId: number) {
  const username = out.wants(keys.username) && user.username;
  const following = out.wants(keys.following) && Profile_following(user, viewerId);
  if (!out.open())
    return {
      username: out.data(keys.username, username),
      following: out.data(keys.following, following),
    };
  out.fields(keys.username, username, following);
  return out.close();
}
export const Profile = /*#__PURE__*/ defineDto({
  name: 'Profile',
  fields: ['username', 'following'],
  write: Profile_write,
  reads: () => ({
    username: 'username',
    following: 'followers.id',
  }),
  uses: {
    lists: {
      following: {
        followers: [['some', ['===', ['item', 'id'], ['context']]]],
      },
    },
    lendsContext: true,
  },
  One: class Profile extends Wrapper {},
  Option: class ProfileOption extends Wrapper {},
  Vec: class ProfileVec extends Wrapper {},
  Record: class ProfileRecord extends Wrapper {},
  Stream: class ProfileStream extends Wrapper {},
});
function Preview_tagList(post: Post) {
  return post.tags.map((tag) => tag.name).sort();
}
function Preview_author(post: Post, viewerId: number) {
  return new Profile(post.author, viewerId);
}
function Preview_write(out, keys, post: Post, viewerId: number) {
  const title = out.wants(keys.title) && post.title;
  const tagList = out.wants(keys.tagList) && Preview_tagList(post);
  const favoritesCount = out.wants(keys.favoritesCount) && post.favorites.length;
  const author = out.wants(keys.author) && Preview_author(post, viewerId);
  if (!out.open())
    return {
      title: out.data(keys.title, title),
      tagList: out.data(keys.tagList, tagList),
      favoritesCount: out.data(keys.favoritesCount, favoritesCount),
      author: out.data(keys.author, author),
    };
  out.fields(keys.title, title, tagList, favoritesCount, author);
  return out.close();
}
export const Preview = /*#__PURE__*/ defineDto({
  name: 'Preview',
  fields: ['title', 'tagList', 'favoritesCount', 'author'],
  write: Preview_write,
  reads: (nested) => ({
    title: 'title',
    tagList: 'tags.name',
    favoritesCount: 'favorites.length',
    author: {
      author: nested(Profile, ['author'], {
        context: ['context'],
      }),
    },
  }),
  uses: {
    lists: {
      favoritesCount: {
        favorites: [['length']],
      },
    },
  },
  One: class Preview extends Wrapper {},
  Option: class PreviewOption extends Wrapper {},
  Vec: class PreviewVec extends Wrapper {},
  Record: class PreviewRecord extends Wrapper {},
  Stream: class PreviewStream extends Wrapper {},
});
function Article_write(out, keys, post: Post, viewerId: number) {
  return {
    ...new Preview(post, viewerId).toJSON(),
    body: out.wants(keys.body) && post.body,
  };
}
export const Article = /*#__PURE__*/ defineDto({
  name: 'Article',
  keys: {
    body: ['body'],
  },
  write: Article_write,
  reads: (nested) => ({
    '*': nested(Preview, null, {
      context: ['context'],
    }),
    body: 'body',
  }),
  uses: {},
  One: class Article extends Wrapper {},
  Option: class ArticleOption extends Wrapper {},
  Vec: class ArticleVec extends Wrapper {},
  Record: class ArticleRecord extends Wrapper {},
  Stream: class ArticleStream extends Wrapper {},
});
function Envelope_article(post: Post, viewerId: number) {
  return new Article(post, viewerId);
}
function Envelope_write(out, keys, post: Post, viewerId: number) {
  const article = out.wants(keys.article) && Envelope_article(post, viewerId);
  if (!out.open())
    return {
      article: out.data(keys.article, article),
    };
  out.field(keys.article, article);
  return out.close();
}
export const Envelope = /*#__PURE__*/ defineDto({
  name: 'Envelope',
  fields: ['article'],
  write: Envelope_write,
  reads: (nested) => ({
    article: nested(Article, ['article'], {
      context: ['context'],
    }),
  }),
  uses: {},
  One: class Envelope extends Wrapper {},
  Option: class EnvelopeOption extends Wrapper {},
  Vec: class EnvelopeVec extends Wrapper {},
  Record: class EnvelopeRecord extends Wrapper {},
  Stream: class EnvelopeStream extends Wrapper {},
});
