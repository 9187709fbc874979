import { impl_dto, via } from 'impl_dto.macro';

type Load = (id: number) => Promise<string>;

export const PostResponse = impl_dto(async (post: { authorId: number; editorId: number }, load: Load) => ({
  author: (await load(post.authorId)).toUpperCase(),
  editor: via(post.editorId, async (id) => ({ name: await load(id) })),
}));
