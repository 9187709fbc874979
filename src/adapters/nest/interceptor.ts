import {
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  StreamableFile,
} from '@nestjs/common';
import { catchError, type Observable } from 'rxjs';
import { isObject } from '../../runtime/core/kinds.js';
import { isSerializer } from '../../runtime/index.js';
import { bodyOf, type Reply } from './body.js';
import { patchInterceptorsConsumer } from './consumer.js';
import { forGraphql } from './graphql.js';
import { isSerialized, mapResults, rethrowWithPlainBody, toPlainData } from './results.js';
import { replaceWithin } from './within.js';

/** What `@Render`, `@Redirect` and `@Sse` record. The result of such a handler is not the response's body. */
const OTHER_USES = ['__renderTemplate__', '__redirect__', '__sse__'];

function sendsBody(context: ExecutionContext): boolean {
  const handler = context.getHandler();
  return context.getType() === 'http' && !OTHER_USES.some((key) => Reflect.getMetadata(key, handler));
}

function notSerializer(context: ExecutionContext): Error {
  return new TypeError(
    `${context.getClass().name}.${context.getHandler().name} returned an object that is not a serializer, ` +
      'which `new DtoInterceptor({ required: true })` refuses. Return a DTO, such as new UserResponse(row). ' +
      'To send the whole object on purpose, return json(value). If an envelope interceptor made the object, ' +
      'have it return json({ data }).',
  );
}

/**
 * Sends the serializer that a handler returns: its bytes with every promise settled, or a Stream as it is read.
 * Other results pass, with the serializers inside them settled. With `required`, a handler fails if it returns
 * any object but a serializer, a list of them or a file.
 *
 * @example
 * app.useGlobalInterceptors(new DtoInterceptor({ required: true }));
 */
export class DtoInterceptor implements NestInterceptor {
  private readonly isRequired: boolean;

  constructor({ required = false }: { required?: boolean } = {}) {
    this.isRequired = required;
    patchInterceptorsConsumer();
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next.handle().pipe(
      mapResults((result) => this.convert(result, context)),
      catchError(rethrowWithPlainBody),
    );
  }

  private async convert(result: unknown, context: ExecutionContext): Promise<unknown> {
    if (context.getType<string>() === 'graphql') return forGraphql(result, context.getArgs());
    if (!sendsBody(context)) return toPlainData(result);
    const reply = context.switchToHttp().getResponse<Reply>();
    if (isSerializer(result)) return bodyOf(result, reply);
    // A handler that takes `@Res()` often returns it.
    if (!isObject(result) || result instanceof StreamableFile || Object.is(result, reply)) return result;
    if (this.isRequired && !isSerialized(result)) throw notSerializer(context);
    // The rest of the value is still Nest's to write, and perhaps another interceptor's to filter.
    return replaceWithin(result, isSerializer, (serializer) => serializer.resolve());
  }
}
