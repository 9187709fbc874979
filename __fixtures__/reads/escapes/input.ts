import { impl_dto } from 'impl_dto.macro';
import { inspect } from 'node:util';

interface Post {
  id: number;
  at: Date;
  titles: Record<string, { text: string }>;
  author: { name: string };
  editor: { name: string };
}

const Byline = impl_dto((user: Post['author'], context: object) => ({ name: user.name, context }));

export const PostResponse = impl_dto((post: Post, locale: string) => ({
  year: post.at.getFullYear(),
  title: post.titles[locale].text,
  debug: inspect(post.editor),
  by: new Byline(post.author, { postId: post.id }),
}));
