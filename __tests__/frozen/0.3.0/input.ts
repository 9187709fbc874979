// output.ts is what release 0.3.0 made of this file. It is never remade.
import { impl_dto, impl_helper } from 'impl_dto.macro';

type Viewer = { id: number };
type Mark = { userId: number };
type User = { first: string; last: string; followers: Mark[] };
type Post = {
  author: User;
  likes: Mark[];
  comments: { id: number; score: number }[];
  tags: { name: string }[];
};

const GOOD = 3;

export const fullName = impl_helper((user: User) => `${user.first} ${user.last}`);
export const follows = impl_helper((user: User, id: number) => user.followers.some((f) => f.userId === id));

const Profile = impl_dto((user: User, viewer: Viewer) => ({
  name: fullName(user),
  following: follows(user, viewer.id),
}));

export const Card = impl_dto((post: Post, viewer: Viewer) => ({
  likes: post.likes.length,
  liked: post.likes.some((like) => like.userId === viewer.id),
  good: post.comments.filter((comment) => comment.score >= GOOD).length,
  tags: post.tags.slice(0, 2).map((tag) => tag.name),
  author: new Profile(post.author, viewer),
}));

export const Scores = impl_dto((post: Post) => {
  let total = 0;
  const ids = post.comments.map((comment) => comment.id);
  return { ids, scores: post.comments.map((comment) => (total += comment.score)), total };
});
