import { impl_dto, type Fields } from 'impl_dto.macro';

interface Post {
  id: bigint;
  at: Date;
  replies: Post[];
  /** How many have read it. */
  views: number;
}

/** A post and its replies. */
interface ThreadDto {
  /** Unique among posts. */
  id: string;
  views: number;
  stamp: { at: string };
  replies: ThreadDto[];
}

const Stamp = impl_dto((post: Post) => ({ at: post.at }));

export const Thread = impl_dto((post: Post): Fields<ThreadDto> => ({
  id: post.id,
  views: post.views,
  stamp: new Stamp(post),
  replies: new Thread.Vec(post.replies),
}));

type EventDto = { type: 'posted'; value: string } | { type: 'counted'; value: string };

export const Event = impl_dto((post: Post): Fields<EventDto> =>
  post.views ? { type: 'counted', value: post.id } : { type: 'posted', value: post.at },
);

export const Dates = impl_dto((post: Post): Fields<string[]> => [post.at]);

// Its tags have the type of what Dates writes, and are no dates.
export const Tagged = impl_dto((post: Post) => ({ dates: new Dates(post), tags: ['news'] }));

export const Loaded = impl_dto(async (post: Post): Promise<Fields<{ at: string }>> => ({ at: post.at }));

interface Summary {
  at: Date;
}

/** Only when it was posted. */
function toSummary(post: Post): Summary {
  return { at: post.at };
}

export const SummaryResponse = impl_dto(toSummary);

const reply = { id: 2n, at: new Date(1), replies: [], views: 0 };
const post = { id: 1n, at: new Date(0), replies: [reply], views: 3 };

export const samples = {
  Thread: [new Thread(post)],
  Event: [new Event(post), new Event(reply)],
  Dates: [new Dates(post)],
  Tagged: [new Tagged(post)],
  Loaded: [new Loaded(post)],
  SummaryResponse: [new SummaryResponse(post)],
};
