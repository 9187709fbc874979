import { impl_dto } from 'impl_dto.macro';

interface User {
  id: number;
  username: string;
  followers: User[];
}
interface Post {
  title: string;
  body: string;
  author: User;
  favorites: User[];
  tags: { name: string }[];
}

export const Profile = impl_dto((user: User, viewerId: number) => ({
  username: user.username,
  following: user.followers.some(({ id }) => id === viewerId),
}));

export const Preview = impl_dto((post: Post, viewerId: number) => ({
  title: post.title,
  tagList: post.tags.map((tag) => tag.name).sort(),
  favoritesCount: post.favorites.length,
  author: new Profile(post.author, viewerId),
}));

export const Article = impl_dto((post: Post, viewerId: number) => ({
  ...new Preview(post, viewerId).toJSON(),
  body: post.body,
}));

export const Envelope = impl_dto((post: Post, viewerId: number) => ({
  article: new Article(post, viewerId),
}));
