// `Fields<>` holds a declaration to a hand-written contract.
import { expectTypeOf } from 'expect-type';
import { impl_dto, type Dto, type Fields } from 'impl_dto.macro';
import type { JsonValue, Post, ThreadDto, User } from './models';

interface Card {
  id: string;
  joined: string;
  nickname?: string;
}

const toCard = (user: User): Fields<Card> => ({ id: user.id, joined: user.joined, nickname: user.nickname });
export const CardResponse = impl_dto(toCard);
expectTypeOf<Dto<typeof CardResponse>>().toEqualTypeOf<Card>();

// @ts-expect-error a missing field
impl_dto((user: User): Fields<Card> => ({ id: user.id }));
// @ts-expect-error a wrong type
impl_dto((user: User): Fields<Card> => ({ id: 1, joined: user.joined }));
// @ts-expect-error a field that may be omitted
impl_dto((user: User): Fields<{ a: string }> => ({ a: user.nickname }));
// @ts-expect-error an extra key
impl_dto((user: User): Fields<{ id: string }> => ({ id: user.id, name: user.name }));
// @ts-expect-error an extra key, further in
impl_dto((): Fields<{ a: { b: 1 }[] }> => ({ a: [{ b: 1, c: 2 }] }));
// @ts-expect-error a Date is not written as a number
impl_dto((user: User): Fields<{ at: number }> => ({ at: user.joined }));
// @ts-expect-error a client never receives a Date
impl_dto((user: User): Fields<{ at: Date }> => ({ at: user.joined }));
// @ts-expect-error a wrapper of another shape
impl_dto((user: User): Fields<{ a: ThreadDto }> => ({ a: new CardResponse(user) }));
// @ts-expect-error an Option may be null
impl_dto((user: User): Fields<{ a: Card }> => ({ a: new CardResponse.Option(user) }));
// @ts-expect-error a string is no list
impl_dto((user: User): Fields<{ a: string[] }> => ({ a: user.name }));

interface Everything {
  card: Card | null;
  cards: Card[];
  wrappers: readonly Card[];
  tags: string[];
  byName: Record<string, string>;
  pair: [string, number];
  later: { at: string };
  settings: JsonValue;
  extra: unknown;
}
export const EverythingResponse = impl_dto((user: User): Fields<Everything> => ({
  card: new CardResponse.Option(user),
  cards: new CardResponse.Vec([user]),
  wrappers: [new CardResponse(user)],
  tags: new Set([user.name]),
  byName: new Map([[user.name, user.joined]]),
  pair: [user.joined, 1],
  later: Promise.resolve({ at: user.joined }),
  settings: user.settings,
  extra: user.posts,
}));
expectTypeOf<Dto<typeof EverythingResponse>>().toEqualTypeOf<Everything>();

// Recursion
export const Thread = impl_dto((post: Post): Fields<ThreadDto> => ({
  title: post.title,
  replies: new Thread.Vec(post.replies),
}));
expectTypeOf<Dto<typeof Thread>>().toEqualTypeOf<ThreadDto>();

// Async
export const Later = impl_dto(async (post: Post): Promise<Fields<ThreadDto>> => ({
  title: await post.title,
  replies: new Later.Vec(post.replies),
}));
expectTypeOf<Dto<typeof Later>>().toEqualTypeOf<ThreadDto>();
// @ts-expect-error a missing field
impl_dto(async (): Promise<Fields<ThreadDto>> => ({ title: '' }));

// Unions, lists and primitives
type Event = { kind: 'joined'; at: string } | { kind: 'posted'; title: string } | null;
export const EventResponse = impl_dto((user: User): Fields<Event> => {
  if (user.posts[0]) return { kind: 'posted', title: user.posts[0].title };
  return user.name ? { kind: 'joined', at: user.joined } : null;
});
expectTypeOf<Dto<typeof EventResponse>>().toEqualTypeOf<Event>();
// @ts-expect-error the other member's field
impl_dto((): Fields<Event> => ({ kind: 'joined', title: '' }));
export const Cards = impl_dto((user: User): Fields<Card[]> => [new CardResponse(user)]);
expectTypeOf<Dto<typeof Cards>>().toEqualTypeOf<Card[]>();
export const CardList = impl_dto((user: User): Fields<Card[]> => new CardResponse.Vec([user]));
expectTypeOf<Dto<typeof CardList>>().toEqualTypeOf<Card[]>();
export const Joined = impl_dto((user: User): Fields<string> => user.joined);
expectTypeOf<Dto<typeof Joined>>().toEqualTypeOf<string>();

// A spread with more fields is no longer the contract.
export const Wider = impl_dto((user: User) => ({ ...toCard(user), name: user.name }));
expectTypeOf<Dto<typeof Wider>>().toEqualTypeOf<{
  id: string;
  joined: string;
  nickname?: string;
  name: string;
}>();
