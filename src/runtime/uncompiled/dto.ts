// What the macros are when no build step has expanded them.
import { defineDto, Wrapper } from '../index.js';
import type { DtoClass, Json } from '../index.js';

/** A parameter that accepts `void` may be left out, and `unknown` would swallow the `void`. */
type ContextOf<Context> = undefined extends Context
  ? (unknown extends Context ? NonNullable<unknown> | null | undefined : Context) | void
  : Context;

/**
 * Turns a function from a model to its DTO into serializer classes. The output is the function's result,
 * as JSON. The macro expands the call at build time; without it the results are the same, only slower.
 *
 * @example
 * const UserResponse = impl_dto((user: User) => ({ id: user.id, city: user.address?.city ?? null }));
 * new UserResponse(row).toString();
 * new UserResponse.Vec(rows).toBytes();
 */
export function impl_dto<Model, Result, Context = void>(
  toDto: (model: Model, context: Context) => Result,
): DtoClass<Model, Json<Result>, ContextOf<Context>>;
export function impl_dto(toDto: unknown): object {
  const name = (typeof toDto === 'function' && toDto.name) || 'Dto';
  const classNamed = (suffix: string): typeof Wrapper =>
    Object.defineProperty(class extends Wrapper {}, 'name', { value: name + suffix });
  return defineDto(
    {
      name,
      map: toDto,
      One: classNamed(''),
      Option: classNamed('Option'),
      Vec: classNamed('Vec'),
      Record: classNamed('Record'),
      Stream: classNamed('Stream'),
    },
    false,
  );
}
