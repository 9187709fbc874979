import type { Fields } from 'impl_dto.macro';
import { impl_dto as dto, Dto, json } from 'impl_dto.macro';

interface Post {
  text: string;
  replies: Post[];
}
interface ThreadDto {
  text: string;
  replies: ThreadDto[];
}

export const Thread = dto((post: Post): Fields<ThreadDto> => ({
  text: post.text,
  replies: new Thread.Vec(post.replies),
}));

export type Declare = typeof dto;
export type Received = Dto<typeof Thread>;
export const respond = (post: Post) => json({ data: new Thread(post) });
