import type { Fields } from 'impl_dto.macro/runtime';
import { defineDto, Wrapper, json } from 'impl_dto.macro/runtime';
import { impl_dto as dto } from 'impl_dto.macro';
import type { Dto } from 'impl_dto.macro/runtime';
interface Post {
  text: string;
  replies: Post[];
}
interface ThreadDto {
  text: string;
  replies: ThreadDto[];
}
function Thread_replies(post: Post) {
  return new Thread.Vec(post.replies);
}
function Thread_write(out, keys, post: Post) {
  const text = out.wants(keys.text) && post.text;
  const replies = out.wants(keys.replies) && Thread_replies(post);
  if (!out.open())
    return {
      text: out.data(keys.text, text),
      replies: out.data(keys.replies, replies),
    };
  out.fields(keys.text, text, replies);
  return out.close();
}
export const Thread = /*#__PURE__*/ defineDto({
  name: 'Thread',
  fields: ['text', 'replies'],
  write: Thread_write,
  reads: (nested) => ({
    text: 'text',
    replies: {
      replies: nested(Thread.Vec, ['replies']),
    },
  }),
  uses: {},
  One: class Thread extends Wrapper {},
  Option: class ThreadOption extends Wrapper {},
  Vec: class ThreadVec extends Wrapper {},
  Record: class ThreadRecord extends Wrapper {},
  Stream: class ThreadStream extends Wrapper {},
});
export type Declare = typeof dto;
export type Received = Dto<typeof Thread>;
export const respond = (post: Post) =>
  json({
    data: new Thread(post),
  });
