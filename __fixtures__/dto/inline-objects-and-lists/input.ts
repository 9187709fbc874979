import { impl_dto, via } from 'impl_dto.macro';

interface Post {
  user: { name: string; joined: Date };
  tags: { name: string; uses: number }[];
  prefix: string;
}

export const PostResponse = impl_dto((post: Post) => ({
  author: { name: post.user.name, since: via(post.user.joined, (date) => date.getUTCFullYear()) },
  tags: post.tags.map((tag) => ({ name: via(tag.name, (name) => post.prefix + name), isHot: tag.uses > 9 })),
}));
