// What every contender must send, and the two versions of projection that make it from one declaration.
import { impl_dto } from 'impl_dto.macro';
import { createRequire } from 'node:module';
import { join } from 'node:path';

type Viewer = { id: number };
type Member = { handle: string; followers: { userId: number }[] };

interface Article {
  id: number;
  title: string;
  author: Member;
  likes: { userId: number }[];
  replies: { isSpam: boolean }[];
}

const Profile = impl_dto((member: Member, viewer: Viewer) => ({
  handle: member.handle,
  following: member.followers.some((follow) => follow.userId === viewer.id),
}));

export const Card = impl_dto((article: Article, viewer: Viewer) => ({
  id: article.id,
  title: article.title,
  likes: article.likes.length,
  liked: article.likes.some((like) => like.userId === viewer.id),
  replies: article.replies.filter((reply) => !reply.isSpam).length,
  author: new Profile(article.author, viewer),
}));

export const EventResponse = impl_dto((event: { id: number; kind: string; amount: number }) => ({
  id: event.id,
  kind: event.kind,
  amount: event.amount,
}));

const { BENCH_RELEASE } = process.env;

/** A projection that loads every related row: that of a release which did, or this one with each relation in `also`. */
export const everyRow = {
  load: (orm: string) =>
    (BENCH_RELEASE ? createRequire(join(BENCH_RELEASE, 'package.json')) : require)(`impl_dto.macro/${orm}`),
  also: BENCH_RELEASE ? undefined : { likes: {}, replies: {}, author: { followers: {} } },
};

export interface Feed {
  execute(statement: string): Promise<unknown>;
  /** Each gives the page that starts at an id. Those whose names start with `hand` are queries by hand. */
  contenders: Record<string, (start: number) => Promise<Uint8Array>>;
  /** The first so many events. */
  stream(count: number): ReadableStream<Uint8Array>;
  close(): unknown;
}
