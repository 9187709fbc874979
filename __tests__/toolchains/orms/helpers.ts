// Helpers in a file of their own, for the cases in feed.ts.
import { impl_dto, impl_helper } from 'impl_dto.macro';
import type { Article, Reply } from './card.js';

type Member = Article['author'];

const Words = impl_dto((reply: Reply) => ({ words: reply.words }));

export const follows = impl_helper((member: Member, id: number) =>
  member.followers.some((follow) => follow.userId === id),
);

export const quoted = impl_helper((article: Article) => article.replies.map((reply) => new Words(reply)));

export const unmarked = (member: Member): string => member.handle;
