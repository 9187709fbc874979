import { impl_dto } from 'impl_dto.macro';

export type Viewer = { id: number };
export type Reply = { id: number; score: number | null; isSpam: boolean; words: string };
type Member = { handle: string; followers: { userId: number }[] };
export type Article = { headline: string; author: Member; likes: { userId: number }[]; replies: Reply[] };

const Profile = impl_dto((member: Member, viewer: Viewer) => ({
  handle: member.handle,
  following: member.followers.some((follow) => follow.userId === viewer.id),
}));

export const Card = impl_dto((article: Article, viewer: Viewer) => ({
  headline: article.headline,
  likes: article.likes.length,
  liked: article.likes.some((like) => like.userId === viewer.id),
  author: new Profile(article.author, viewer),
}));
