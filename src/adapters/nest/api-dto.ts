// Records what @nestjs/swagger's own `ApiResponse` would. It is not imported, so that the interceptor works without it.
import { RequestMethod } from '@nestjs/common';
import type { ApiResponseMetadata } from '@nestjs/swagger';
import { DtoError } from '../../runtime/index.js';
import { NDJSON } from './body.js';
import { describe, type Described } from './classes.js';
import type { AnyDtoClass, HandlerDecorator } from './handler-type.js';
import { placeholderOf } from './schemas.js';

const RESPONSES = 'swagger/apiResponse';

/** The DTO takes the place of these. */
const OTHER_SCHEMAS = { type: undefined, isArray: undefined, nullable: undefined, standardSchema: undefined };

type Without<Options, Key extends PropertyKey> = Options extends unknown ? Omit<Options, Key> : never;

type Options = Without<ApiResponseMetadata, keyof typeof OTHER_SCHEMAS> & {
  /** The schema's name, if it is not that of the variable which `impl_dto` was given to. */
  name?: string;
};

/** A body with an error's status is thrown, not returned. */
type DecoratorFor<Class, Status> = `${Status & (string | number)}` extends `${4 | 5}${string}` | 'default'
  ? MethodDecorator
  : HandlerDecorator<Class>;

function statusOf(handler: object): number {
  const usual = Reflect.getMetadata('method', handler) === RequestMethod.POST ? 201 : 200;
  return Reflect.getMetadata('__httpCode__', handler) ?? usual;
}

function sendsLines(handler: object): boolean {
  const headers: { name: string; value: unknown }[] = Reflect.getMetadata('__headers__', handler) ?? [];
  return headers.some(({ name, value }) => /^content-type$/i.test(name) && `${value}`.startsWith(NDJSON));
}

/** OpenAPI has no schema for a run of lines, so that of one line is given. */
function bodyOf(dto: Described, isLines: boolean): object {
  if (!isLines) return { schema: placeholderOf(dto) };
  const line = ['Vec', 'Stream'].includes(dto.kind) ? { ...dto, kind: 'One' } : dto;
  return { content: { [NDJSON]: { schema: placeholderOf(line) } } };
}

function addResponse(
  handler: object,
  { status = statusOf(handler), ...response }: Options,
  dto: Described,
): void {
  const responses: Record<string, object | undefined> = Reflect.getMetadata(RESPONSES, handler) ?? {};
  // A body with an error's status is JSON on any route.
  const body = bodyOf(dto, sendsLines(handler) && status === statusOf(handler));
  const merged = { description: '', ...responses[status], ...response, ...OTHER_SCHEMAS, ...body };
  Reflect.defineMetadata(RESPONSES, { ...responses, [status]: merged }, handler);
}

/**
 * Gives a route's Swagger response the schema of a DTO, which `withDtoSchemas` adds to the document. The status is
 * the route's own, unless the options give one. `tsc` fails if the handler returns another DTO.
 */
export function ApiDto<Class extends AnyDtoClass, Status extends Options['status'] = 200>(
  dto: Class,
  options?: Options & { status?: Status },
): DecoratorFor<Class, Status>;
export function ApiDto(dto: AnyDtoClass | undefined, { name, ...options }: Options = {}): MethodDecorator {
  const described = describe(dto?.prototype);
  if (!described) {
    throw new DtoError(
      'BAD_ARGUMENT',
      '@ApiDto takes a class that impl_dto made, such as UserResponse.Vec. If you passed one, it may not be defined yet because of a circular import',
    );
  }
  const named = { ...described, name: name ?? described.name };
  // Once the class is whole, since the decorators above this one, which choose the status, have not run yet.
  return (target, key) => queueMicrotask(() => addResponse(Reflect.get(target, key), options, named));
}
