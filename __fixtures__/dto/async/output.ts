import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
type Load = (id: number) => Promise<string>;
async function PostResponse_editor(id, load: Load) {
  return {
    name: await load(id),
  };
}
async function PostResponse_write(
  out,
  keys,
  post: {
    authorId: number;
    editorId: number;
  },
  load: Load,
) {
  return {
    author: out.wants(keys.author) && (await load(post.authorId)).toUpperCase(),
    editor: out.wants(keys.editor) && PostResponse_editor(post.editorId, load),
  };
}
export const PostResponse = /*#__PURE__*/ defineDto({
  name: 'PostResponse',
  fields: ['author', 'editor'],
  async: true,
  write: PostResponse_write,
  reads: () => ({
    author: 'authorId',
    editor: 'editorId',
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
