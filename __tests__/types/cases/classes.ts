// The generated classes: what they take, and what they give.
import { expectTypeOf } from 'expect-type';
import implDto, {
  DtoError,
  impl_dto,
  json,
  via,
  type Dto,
  type DtoClass,
  type Serializer,
} from 'impl_dto.macro';
import { post, user, type Post, type User } from './models';

const Name = implDto((user: User) => ({
  first: via(user.name, (name) => name.slice(0, 1)),
  at: user.joined,
}));
type NameDto = { first: string; at: string };

expectTypeOf<Dto<typeof Name>>().toEqualTypeOf<NameDto>();
expectTypeOf<Dto<typeof Name.Option>>().toEqualTypeOf<NameDto | null>();
expectTypeOf<Dto<typeof Name.Vec>>().toEqualTypeOf<NameDto[]>();
expectTypeOf<Dto<typeof Name.Record>>().toEqualTypeOf<Record<string, NameDto>>();
expectTypeOf(Name.Ref).toEqualTypeOf(Name);
expectTypeOf([Name.RefVec, Name.VecRef]).toEqualTypeOf([Name.Vec]);
expectTypeOf([Name.RefOption, Name.OptionRef]).toEqualTypeOf([Name.Option]);
expectTypeOf(new Name(user).model).toEqualTypeOf<User>();
expectTypeOf(new Name(user).select('at').toJSON()).toEqualTypeOf<{ first?: string; at?: string }>();
expectTypeOf(new Name(user).resolve()).resolves.toExtend<Serializer<NameDto>>();
export const named: DtoClass<User, NameDto> = Name;
export const anySerializer: Serializer<unknown> = new Name.Vec(new Set([user]));
export const response = new Response(new Name.Record(new Map([[1, user]])).toBytes());
export const failure = (error: unknown) => error instanceof DtoError && error.path;

// Wrong models
// @ts-expect-error another model
new Name(post);
// @ts-expect-error needs Option
new Name(null);
// @ts-expect-error a missing await
new Name(Promise.resolve(user));
// @ts-expect-error needs Vec
new Name([user]);
// @ts-expect-error not a list
new Name.Vec(user);
// @ts-expect-error a list of another model
new Name.Vec([post]);
// @ts-expect-error a string is no list of strings
new (impl_dto((text: string) => text).Vec)('abc');
// @ts-expect-error a list is no record
new Name.Record([user]);
new Name.Stream(() => [user]);
new Name.Stream(async () => new Set([user]));
// @ts-expect-error the function gives other models
new Name.Stream(() => [1]);
// @ts-expect-error only a Stream opens its source
new Name.Vec(() => [user]);
// @ts-expect-error a stream has no whole value
new Name.Stream([user]).select('at').toJSON();
// @ts-expect-error the mapper does not take this value
via(user.name, (name: number) => name);
// @ts-expect-error nothing would set the third parameter
impl_dto((user: User, viewer: User, locale: string) => [user, viewer, locale]);

// Context
const Required = impl_dto((post: Post, viewer: User) => post.title + viewer.name);
new Required(post, user);
new Required.Stream([post], user);
// @ts-expect-error missing
new Required(post);
// @ts-expect-error missing
new Required.Option(null);
// @ts-expect-error missing
new Required.Vec([post]);
// @ts-expect-error missing
new Required.Record({ post });
// @ts-expect-error missing
new Required.Stream([post]);
// @ts-expect-error of the wrong type
new Required(post, post);

const Optional = impl_dto((post: Post, viewer?: User) => post.title + viewer?.name);
new Optional(post);
new Optional.Vec([post], user);
// @ts-expect-error of the wrong type
new Optional(post, 'en');

const Defaulted = impl_dto((post: Post, locale: string = 'en') => post.title.toLocaleUpperCase(locale));
new Defaulted(post);
new Defaulted(post, 'de');

const Anything = impl_dto((post: Post, extra?: unknown) => [post.title, extra]);
new Anything(post);
new Anything(post, 1 as unknown);

// @ts-expect-error it takes no context
new Name(user, user);

// A generic envelope
export const pageOf = <Model, Output>(Item: DtoClass<Model, Output>) =>
  impl_dto((page: { rows: Model[]; at: Date }) => ({ data: new Item.Vec(page.rows), at: page.at }));
export const oneOf = <Model, Output, Context>(Item: DtoClass<Model, Output, Context>) =>
  impl_dto((row: Model, context: Context) => ({ data: new Item(row, context) }));

const NamePage = pageOf(Name);
expectTypeOf<Dto<typeof NamePage>>().toEqualTypeOf<{ data: NameDto[]; at: string }>();
// @ts-expect-error rows of another model
new NamePage({ rows: [post], at: new Date() });
pageOf(Optional);
// @ts-expect-error this envelope passes no context on
pageOf(Required);
expectTypeOf(new (oneOf(Required))(post, user).toJSON()).toEqualTypeOf<{ data: string }>();
new (oneOf(Name))(user);
// @ts-expect-error missing context
new (oneOf(Required))(post);

// json()
expectTypeOf(json({ data: new Name.Vec([user]), total: 1n }).toJSON()).toEqualTypeOf<{
  data: NameDto[];
  total: string;
}>();
expectTypeOf(json(new Name.Option(user)).toJSON()).toEqualTypeOf<NameDto | null>();

// Extending
export const Extended = impl_dto((user: User) => ({ ...new Name(user).toJSON(), id: user.id }));
expectTypeOf<Dto<typeof Extended>>().toEqualTypeOf<{ first: string; at: string; id: string }>();

// An envelope around any value. Its declaration has to name `Json`, which is why that type is public.
export const ok = <Data>(data: Data) => json({ ok: true, data });
expectTypeOf(ok([new Date()]).toJSON()).toEqualTypeOf<{ ok: boolean; data: string[] }>();
