// types.test.ts reads how these are printed. That they can be exported at all is checked too.
import { impl_dto, json, type Fields } from 'impl_dto.macro';
import { user, type JsonValue, type Post, type ThreadDto, type User } from './models';

const PostResponse = impl_dto((post: Post) => ({ title: post.title }));

export const UserResponse = impl_dto((user: User) => ({
  id: user.id,
  nickname: user.nickname,
  joined: user.joined,
  settings: user.settings satisfies JsonValue,
  posts: new PostResponse.Vec(user.posts),
}));

export const Thread = impl_dto((post: Post, viewer: User): Fields<ThreadDto> => ({
  title: post.title,
  replies: new Thread.Vec(post.replies, viewer),
}));

export const { Option, Vec, Record, Stream } = UserResponse;
export const one = new UserResponse(user);
export const some = one.select('id');
export const bytes = one.toBytes();
export const stream = new UserResponse.Stream([user]);
export const envelope = json({ data: one, at: new Date() });
