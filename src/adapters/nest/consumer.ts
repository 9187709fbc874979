// Nest shows an interceptor nothing of the others on its route, and no result before they have had it. So this
// patches the one method that runs them all, which has been the same from Nest 10 to 12.
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { forGraphql } from './graphql.js';
import { adapted } from './neighbours.js';
import { rethrow } from './results.js';

let isPatched = false;

export function patchInterceptorsConsumer(): void {
  if (isPatched) return;
  isPatched = true;
  const { prototype } = InterceptorsConsumer;
  const { intercept } = prototype;
  prototype.intercept = function (interceptors, args, instance, callback, next, type) {
    // By default Nest gives a field's resolver no interceptors, and a wrapper there would be read as all nulls.
    const isBareResolver = type === 'graphql' && !interceptors?.length;
    const handle = isBareResolver
      ? async (): Promise<unknown> => forGraphql(await next(), args).catch(rethrow)
      : next;
    return intercept.call(this, interceptors?.map(adapted), args, instance, callback, handle, type);
  };
}
