import {
  type CallHandler,
  ClassSerializerInterceptor,
  type ExecutionContext,
  HttpException,
  type NestInterceptor,
  StreamableFile,
} from '@nestjs/common';
import { concatMap, type Observable } from 'rxjs';
import { isObject } from '../../runtime/core/kinds.js';
import { DtoError, isSerializer } from '../../runtime/index.js';
import { bodyOf, type Reply } from './body.js';

/** What `@Render`, `@Redirect` and `@Sse` record. The result of such a handler is not the response's body. */
const OTHER_USES = ['__renderTemplate__', '__redirect__', '__sse__'];

let isBesideClassSerializer = false;

/**
 * Has ClassSerializerInterceptor pass serializers by, as it does files. Where it is nearer to the handler than we
 * are, it would take one apart first, and Nest gives an interceptor no way to see a result sooner.
 */
function passClassSerializer(): void {
  if (isBesideClassSerializer) return;
  isBesideClassSerializer = true;
  const { prototype } = ClassSerializerInterceptor;
  const { serialize } = prototype;
  prototype.serialize = function (result, options) {
    return isSerializer(result) ? result : serialize.call(this, result, options);
  };
}

function sendsBody(context: ExecutionContext): boolean {
  const handler = context.getHandler();
  return context.getType() === 'http' && !OTHER_USES.some((key) => Reflect.getMetadata(key, handler));
}

/** A mapper's own `HttpException`, out of the errors that say where it was thrown. */
function unwrapped(error: unknown): unknown {
  let cause = error;
  while (cause instanceof DtoError) cause = cause.cause;
  return cause instanceof HttpException ? cause : error;
}

function notSerializer(context: ExecutionContext): Error {
  return new TypeError(
    `${context.getClass().name}.${context.getHandler().name} returned an object that is not a serializer, ` +
      'and DtoInterceptor has `required`. Return a DTO, such as new UserResponse(row), or json(value) to send a value whole.',
  );
}

/**
 * Sends the serializer that a handler returns: its bytes with every promise settled, or a Stream as it is read.
 * Other results pass, unless `required` is set, which fails a handler that returns any other object but a file.
 *
 * @example
 * app.useGlobalInterceptors(new DtoInterceptor({ required: true }));
 */
export class DtoInterceptor implements NestInterceptor {
  private readonly isRequired: boolean;

  constructor({ required = false }: { required?: boolean } = {}) {
    this.isRequired = required;
    passClassSerializer();
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next
      .handle()
      .pipe(
        concatMap((result: unknown) =>
          this.convert(result, context).catch((error: unknown) => Promise.reject(unwrapped(error))),
        ),
      );
  }

  private async convert(result: unknown, context: ExecutionContext): Promise<unknown> {
    if (!sendsBody(context)) return isSerializer(result) ? (await result.resolve()).toJSON() : result;
    const reply = context.switchToHttp().getResponse<Reply>();
    if (isSerializer(result)) return bodyOf(result, reply);
    // A handler that takes `@Res()` often returns it.
    const isAllowed = !isObject(result) || result instanceof StreamableFile || Object.is(result, reply);
    if (this.isRequired && !isAllowed) throw notSerializer(context);
    return result;
  }
}
