import { defineDto, inlineList, Wrapper } from 'impl_dto.macro/runtime';
interface Post {
  user: {
    name: string;
    joined: Date;
  };
  tags: {
    name: string;
    uses: number;
  }[];
  prefix: string;
}
function PostResponse_author_since(date) {
  return date.getUTCFullYear();
}
function PostResponse_tags_name(name, post: Post) {
  return post.prefix + name;
}
function PostResponse_tags_item(out, firstKey, item) {
  out.fields(firstKey, item.name, item.isHot);
}
function PostResponse_tags(post: Post) {
  return inlineList(post.tags, PostResponse_tags_item).map((tag) => ({
    name: PostResponse_tags_name(tag.name, post),
    isHot: tag.uses > 9,
  }));
}
function PostResponse_write(out, keys, post: Post) {
  const author_name = out.wants(keys.author_name) && post.user.name;
  const author_since = out.wants(keys.author_since) && PostResponse_author_since(post.user.joined);
  const tags = out.wants(keys.tags) && PostResponse_tags(post);
  if (!out.open())
    return {
      author: {
        name: out.data(keys.author_name, author_name),
        since: out.data(keys.author_since, author_since),
      },
      tags: out.data(keys.tags, tags),
    };
  out.openField(keys.author);
  out.fields(keys.author_name, author_name, author_since);
  out.close();
  out.field(keys.tags, tags);
  return out.close();
}
export const PostResponse = /*#__PURE__*/ defineDto({
  name: 'PostResponse',
  fields: ['author', 'tags'],
  keys: {
    author_name: ['author', 'name'],
    author_since: ['author', 'since'],
  },
  write: PostResponse_write,
  reads: () => ({
    'author.name': 'user.name',
    'author.since': 'user.joined',
    tags: ['tags.name', 'tags.uses', 'prefix'],
  }),
  uses: {},
  One: class PostResponse extends Wrapper {},
  Option: class PostResponseOption extends Wrapper {},
  Vec: class PostResponseVec extends Wrapper {},
  Record: class PostResponseRecord extends Wrapper {},
  Stream: class PostResponseStream extends Wrapper {},
});
