// lists.output.ts is what release 0.1.0 made of this file, and is never remade.
import { defineDto, inlineList, Wrapper } from 'impl_dto.macro/runtime';

function Post_tags_item(out, firstKey, item) {
  out.fields(firstKey, item.name, item.rank);
}

function Post_tags(post: { id: number; title: string; tags: string[] }) {
  return inlineList(post.tags, Post_tags_item).map((name, rank) => ({
    name,
    rank,
  }));
}

function Post_write(
  out,
  keys,
  post: {
    id: number;
    title: string;
    tags: string[];
  },
) {
  const id = out.wants(keys.id) && post.id;
  const title = out.wants(keys.title) && post.title;
  const tags = out.wants(keys.tags) && Post_tags(post);
  if (!out.open())
    return {
      id: out.data(keys.id, id),
      title: out.data(keys.title, title),
      tags: out.data(keys.tags, tags),
    };
  out.fields(keys.id, id, title, tags);
  return out.close();
}

export const Post = /*#__PURE__*/ defineDto({
  name: 'Post',
  fields: ['id', 'title', 'tags'],
  write: Post_write,
  One: class Post extends Wrapper {},
  Option: class PostOption extends Wrapper {},
  Vec: class PostVec extends Wrapper {},
  Record: class PostRecord extends Wrapper {},
  Stream: class PostStream extends Wrapper {},
});
