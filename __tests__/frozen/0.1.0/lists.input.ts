// lists.output.ts is what release 0.1.0 made of this file, and is never remade.
import { impl_dto } from 'impl_dto.macro';

export const Post = impl_dto((post: { id: number; title: string; tags: string[] }) => ({
  id: post.id,
  title: post.title,
  tags: post.tags.map((name, rank) => ({ name, rank })),
}));
