import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
import { inspect } from 'node:util';
interface Post {
  id: number;
  at: Date;
  titles: Record<
    string,
    {
      text: string;
    }
  >;
  author: {
    name: string;
  };
  editor: {
    name: string;
  };
}
function Byline_write(out, keys, user: Post['author'], context: object) {
  const name = out.wants(keys.name) && user.name;
  if (!out.open())
    return {
      name: out.data(keys.name, name),
      context: out.data(keys.context, context),
    };
  out.fields(keys.name, name, context);
  return out.close();
}
const Byline = /*#__PURE__*/ defineDto({
  name: 'Byline',
  fields: ['name', 'context'],
  write: Byline_write,
  reads: () => ({
    name: 'name',
  }),
  uses: {},
  One: class Byline extends Wrapper {},
  Option: class BylineOption extends Wrapper {},
  Vec: class BylineVec extends Wrapper {},
  Record: class BylineRecord extends Wrapper {},
  Stream: class BylineStream extends Wrapper {},
});
function PostResponse_year(post: Post) {
  return post.at.getFullYear();
}
function PostResponse_debug(post: Post) {
  return inspect(post.editor);
}
function PostResponse_by(post: Post) {
  return new Byline(post.author, {
    postId: post.id,
  });
}
function PostResponse_write(out, keys, post: Post, locale: string) {
  const year = out.wants(keys.year) && PostResponse_year(post);
  const title = out.wants(keys.title) && post.titles[locale].text;
  const debug = out.wants(keys.debug) && PostResponse_debug(post);
  const by = out.wants(keys.by) && PostResponse_by(post);
  if (!out.open())
    return {
      year: out.data(keys.year, year),
      title: out.data(keys.title, title),
      debug: out.data(keys.debug, debug),
      by: out.data(keys.by, by),
    };
  out.fields(keys.year, year, title, debug, by);
  return out.close();
}
export const PostResponse = /*#__PURE__*/ defineDto({
  name: 'PostResponse',
  fields: ['year', 'title', 'debug', 'by'],
  write: PostResponse_write,
  reads: (nested, called) => ({
    year: 'at',
    title: 'titles',
    debug: {
      editor: called('inspect', () => inspect, 0),
    },
    by: [
      'id',
      {
        author: nested(Byline, ['by'], {
          context: {
            postId: [],
          },
        }),
      },
    ],
  }),
  uses: {
    lendsContext: true,
  },
  One: class PostResponse extends Wrapper {},
  Option: class PostResponseOption extends Wrapper {},
  Vec: class PostResponseVec extends Wrapper {},
  Record: class PostResponseRecord extends Wrapper {},
  Stream: class PostResponseStream extends Wrapper {},
});
