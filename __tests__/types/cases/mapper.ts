/* eslint-disable @typescript-eslint/no-explicit-any */
// What impl_mapper asks of its rules. The mapper fixtures are checked beside these files too.
import { expectTypeOf } from 'expect-type';
import { impl_mapper } from 'impl_dto.macro';
import type { JsonValue, Post, User } from './models';

export const toName = impl_mapper<
  User,
  { name: string; nickname?: string | undefined; settings: JsonValue }
>();
expectTypeOf(toName).parameters.toEqualTypeOf<[User]>();
expectTypeOf(impl_mapper<User, Pick<User, 'id'>>()).returns.toEqualTypeOf<Pick<User, 'id'>>();
impl_mapper<User, User>();
impl_mapper<User, { posts: readonly Post[]; settings: unknown; joined: any }>({});
impl_mapper<
  { a: { b: 1 }; c: Map<string, { d: 1; e: 2 }> },
  { a: Record<string, unknown>; c: Map<string, { d: 1 }> }
>();

// Unmapped fields
// @ts-expect-error no such source field
impl_mapper<User, { age: number }>();
// @ts-expect-error nor do empty rules help
impl_mapper<User, { age: number }>({});
// @ts-expect-error nor does any
impl_mapper<User, { age: any }>();
// @ts-expect-error an optional field needs a source too
impl_mapper<User, { name: string; isAdmin?: boolean }>();
// @ts-expect-error and undefined is no rule
impl_mapper<User, { name: string; isAdmin?: boolean }>({ isAdmin: undefined });
// @ts-expect-error so does one further in
impl_mapper<User, { posts: { title: string; isPinned?: boolean }[] }>();
// @ts-expect-error also under another name
impl_mapper<User, { items: { title: string; isPinned?: boolean }[] }>({ items: 'posts' });
// @ts-expect-error the same name, but another type
impl_mapper<User, { id: string }>();
// @ts-expect-error the source may lack it
impl_mapper<User, { nickname: string }>();
impl_mapper<User, { name: string; isAdmin?: boolean }>({ isAdmin: null });

// Wrong names
// @ts-expect-error in the source
impl_mapper<User, { label: string }>({ label: 'nmae' });
// @ts-expect-error in from
impl_mapper<User, { label: string }>({ label: { from: 'nmae', with: String } });
// @ts-expect-error in the destination
impl_mapper<User, { name: string }>({ nmae: 'name' });

// Wrong results
// @ts-expect-error of a renamed field
impl_mapper<User, { label: string }>({ label: 'joined' });
// @ts-expect-error of with
impl_mapper<User, { label: string }>({ label: { from: 'name', with: (name) => name.length } });
// @ts-expect-error of compute
impl_mapper<User, { label: string }>({ label: { compute: (user) => user.id } });
// @ts-expect-error with takes another type
impl_mapper<User, { label: string }>({ label: { from: 'name', with: (at: Date) => at.toISOString() } });
// @ts-expect-error two forms at once
impl_mapper<User, { label: string }>({ label: { from: 'name', with: String, compute: String } });

// Inference
impl_mapper<User, { a: string; b: string; c: string }>({
  a: { from: 'joined', with: (at) => (expectTypeOf(at).toEqualTypeOf<Date>(), '') },
  b: { from: 'nickname', with: (name) => (expectTypeOf(name).toEqualTypeOf<string | undefined>(), '') },
  c: { compute: (user) => (expectTypeOf(user).toEqualTypeOf<User>(), '') },
});

// Rules at every level of a recursive type
interface Tree {
  label: string;
  children: Tree[];
}
export const toTree = impl_mapper<Post, Tree>({
  label: 'title',
  children: { from: 'replies', with: (replies): Tree[] => replies.map(toTree) },
});

// ifPresent
type Body = { email?: string | null; age?: string; id: number };
impl_mapper<Body, Partial<{ email: string | null; age: number; id: string }>>({
  email: { from: 'email', ifPresent: (email) => (expectTypeOf(email).toEqualTypeOf<string | null>(), email) },
  age: { from: 'age', ifPresent: Number },
  id: { from: 'id', with: (id) => id.toFixed() },
});
impl_mapper<Body, { id: string }>({ id: { from: 'id', ifPresent: (id) => id.toFixed() } });
// @ts-expect-error a required field cannot be left absent
impl_mapper<Body, { age: number }>({ age: { from: 'age', ifPresent: Number } });
// @ts-expect-error null is present
impl_mapper<Body, { email?: string }>({ email: { from: 'email', ifPresent: (email: string) => email } });
// @ts-expect-error a wrong result
impl_mapper<Body, { age?: number }>({ age: { from: 'age', ifPresent: String } });

// Fields that are never copied need no rule
declare const brand: unique symbol;
impl_mapper<{ name: string; isAdmin: boolean }, { name: string; isAdmin?: never; role?: undefined }>();
impl_mapper<{ user: { name: string } }, { user: { name: string; isAdmin?: never } }>();
impl_mapper<{ cents: number }, { cents: number } & { readonly [brand]: 'Money' }>();
impl_mapper<{ cents: number }, { cents: number } & { __brand: 'Money' }>({ __brand: null });

// Unions, tuples and constructors
type Pet = { kind: 'dog'; barks: boolean } | { kind: 'cat'; lives: number };
export class Owner {
  constructor(
    public pet: Pet,
    readonly place: [string, { zip: string }],
  ) {}
}
impl_mapper<{ pet: Pet & { chip: string }; place: [string, { zip: string; street: string }] }, Owner>();
