// The functions of impl_dto.macro/fn keep their types through a chain, and fit wherever a function does.
import { expectTypeOf } from 'expect-type';
import { impl_mapper, via } from 'impl_dto.macro';
import {
  identity,
  mapper,
  mutating,
  mutator,
  stateful,
  type Mapper,
  type Mutating,
  type Mutator,
} from 'impl_dto.macro/fn';
import { user, type User } from './models';

export const size = mapper((text: string) => text.length);
export const guarded = size.when((text) => text !== '');
export const numbered = stateful({ count: 0 }, (state, text: string) => `${++state.count}. ${text}`);
export const append = mutating((list: number[]) => list.push(1));
export const clear = mutator((list: number[]) => list.splice(0)).when((list) => list.length > 9);

expectTypeOf(
  size
    .andThen((length) => length > 1)
    .named('long')
    .once()
    .clone(),
).toEqualTypeOf<Mapper<string, boolean>>();
expectTypeOf(guarded.orElse(() => null)).toEqualTypeOf<Mapper<string, number | null>>();
expectTypeOf(identity<Date>()).toEqualTypeOf<Mapper<Date, Date>>();
expectTypeOf(append.andThen((list) => list.join())).toEqualTypeOf<Mutating<number[], string>>();
expectTypeOf(clear.orElse(append)).toEqualTypeOf<Mutator<number[]>>();
expectTypeOf(via(user.name, size)).toBeNumber();
expectTypeOf(['a'].map(numbered)).toEqualTypeOf<string[]>();
impl_mapper<User, { size: number }>({ size: { from: 'name', with: size } });
clear([]);

// @ts-expect-error only a mutator can do without orElse
guarded('a');
// @ts-expect-error the next function gets the result
size.andThen((text: string) => text);
// @ts-expect-error the next function gets the target
append.andThen((length: number) => length);
// @ts-expect-error a primitive could never change
stateful(0, (count) => count + 1);
