import { impl_dto } from 'impl_dto.macro';

export interface Post {
  title: string;
  draft: string;
}

export const PostResponse = impl_dto((post: Post) => ({ title: post.title }));
