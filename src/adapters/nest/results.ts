// What the interceptor and its neighbours ask of a handler's result.
import { HttpException } from '@nestjs/common';
import { concatMap, type OperatorFunction } from 'rxjs';
import { isObject, tagOf } from '../../runtime/core/kinds.js';
import { DtoError, isSerializer } from '../../runtime/index.js';
import { replaceWithin } from './within.js';

/** A serializer, or a list that holds nothing else. */
export function isSerialized(result: unknown): boolean {
  return isSerializer(result) || (Array.isArray(result) && result.every(isSerializer));
}

/** The result, with each serializer in it turned into plain data. */
export function toPlainData(result: unknown): Promise<unknown> {
  return replaceWithin(result, isSerializer, async (serializer) => (await serializer.resolve()).toJSON());
}

/** `RpcException` and `WsException` have `getError`. Like `GraphQLError`, they are in packages that may be absent. */
function isForClient(error: unknown): boolean {
  if (error instanceof HttpException || tagOf(error) === 'GraphQLError') return true;
  return isObject(error) && typeof error.getError === 'function';
}

/** Throws an exception that a DTO's function meant for the client as it is, without the errors that say where. */
export function rethrow(error: unknown): never {
  let cause = error;
  while (cause instanceof DtoError) cause = cause.cause;
  throw isForClient(cause) ? cause : error;
}

/** A filter writes an exception's body where nothing catches a failure, so on Express 4 that would end the process. */
export async function rethrowWithPlainBody(error: unknown): Promise<never> {
  if (error instanceof HttpException) {
    Reflect.set(error, 'response', await toPlainData(error.getResponse()).catch(rethrow));
  }
  throw error;
}

export function mapResults(
  convert: (result: unknown) => Promise<unknown>,
): OperatorFunction<unknown, unknown> {
  return concatMap((result) => convert(result).catch(rethrow));
}
