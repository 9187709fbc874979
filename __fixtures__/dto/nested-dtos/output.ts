import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
interface Post {
  slug: string;
  editor: Author | null;
}
interface Author {
  name: string;
  posts: Post[];
}
interface Site {
  host: string;
}
function AuthorResponse_posts(author: Author, site: Site) {
  return new PostResponse.Vec(author.posts, site);
}
function AuthorResponse_write(out, keys, author: Author, site: Site) {
  const name = out.wants(keys.name) && author.name;
  const posts = out.wants(keys.posts) && AuthorResponse_posts(author, site);
  if (!out.open())
    return {
      name: out.data(keys.name, name),
      posts: out.data(keys.posts, posts),
    };
  out.fields(keys.name, name, posts);
  return out.close();
}
export const AuthorResponse = /*#__PURE__*/ defineDto({
  name: 'AuthorResponse',
  fields: ['name', 'posts'],
  write: AuthorResponse_write,
  reads: (nested) => ({
    name: 'name',
    posts: {
      posts: nested(PostResponse.Vec, ['posts'], {
        context: ['context'],
      }),
    },
  }),
  uses: {},
  One: class AuthorResponse extends Wrapper {},
  Option: class AuthorResponseOption extends Wrapper {},
  Vec: class AuthorResponseVec extends Wrapper {},
  Record: class AuthorResponseRecord extends Wrapper {},
  Stream: class AuthorResponseStream extends Wrapper {},
});
function PostResponse_url(post: Post, site: Site) {
  return `https://${site.host}/${post.slug}`;
}
function PostResponse_editor(post: Post) {
  return new Byline.Option(post.editor);
}
function PostResponse_write(out, keys, post: Post, site: Site) {
  const url = out.wants(keys.url) && PostResponse_url(post, site);
  const editor = out.wants(keys.editor) && PostResponse_editor(post);
  if (!out.open())
    return {
      url: out.data(keys.url, url),
      editor: out.data(keys.editor, editor),
    };
  out.fields(keys.url, url, editor);
  return out.close();
}
export const PostResponse = /*#__PURE__*/ defineDto({
  name: 'PostResponse',
  fields: ['url', 'editor'],
  write: PostResponse_write,
  reads: (nested) => ({
    url: 'slug',
    editor: {
      editor: nested(Byline.Option, ['editor']),
    },
  }),
  uses: {},
  One: class PostResponse extends Wrapper {},
  Option: class PostResponseOption extends Wrapper {},
  Vec: class PostResponseVec extends Wrapper {},
  Record: class PostResponseRecord extends Wrapper {},
  Stream: class PostResponseStream extends Wrapper {},
});
function Byline_write(out, keys, author: Author) {
  return author.name;
}
const Byline = /*#__PURE__*/ defineDto({
  name: 'Byline',
  write: Byline_write,
  reads: () => ({
    '*': 'name',
  }),
  uses: {},
  One: class Byline extends Wrapper {},
  Option: class BylineOption extends Wrapper {},
  Vec: class BylineVec extends Wrapper {},
  Record: class BylineRecord extends Wrapper {},
  Stream: class BylineStream extends Wrapper {},
});
