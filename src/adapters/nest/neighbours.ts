// Nest's own interceptors that would take a serializer apart. Each is given something in its place that it can handle.
import { ClassSerializerInterceptor, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import { concatWith, filter, map, type Observable } from 'rxjs';
import { isObject } from '../../runtime/core/kinds.js';
import { isSerializer, json, type Serializer } from '../../runtime/index.js';
import { Body, isStream, wantsLines } from './body.js';
import { isSerialized, mapResults, toPlainData } from './results.js';
import { findWithin, replaceWithin, substitute } from './within.js';

type Ours = Serializer<unknown> | Body;

/** What happens around one interceptor in one request. */
interface Detour {
  /** Changes the results that the interceptor gets from the handler. */
  before(results: Observable<unknown>): Observable<unknown>;
  /** Changes the results that it passes on. */
  after(results: Observable<unknown>): Observable<unknown>;
}

const isOurs = (value: unknown): value is Ours => isSerializer(value) || value instanceof Body;

/** Puts symbols in the place of values and back again. Nest's serializers pass a primitive on untouched. */
class Symbols {
  private readonly hidden = new Map<symbol, unknown>();

  readonly hide = (value: unknown): symbol => {
    const symbol = Symbol('serializer');
    this.hidden.set(symbol, value);
    return symbol;
  };

  readonly restore = (result: unknown): unknown => {
    if (this.hidden.size === 0) return result;
    const isHidden = (value: unknown): value is symbol => typeof value === 'symbol' && this.hidden.has(value);
    const pairs = findWithin(result, isHidden).map((symbol) => [symbol, this.hidden.get(symbol)] as const);
    // A route that sends events would otherwise keep them all.
    for (const [symbol] of pairs) this.hidden.delete(symbol);
    return substitute(result, new Map(pairs));
  };
}

/** It still does its work on the rest of a result, such as an entity beside a serializer. */
function aroundClassSerializer(): Detour {
  const { hide, restore } = new Symbols();
  return { before: mapResults((result) => replaceWithin(result, isOurs, hide)), after: map(restore) };
}

/** The schema of a plain value describes the data of the serializers in it. */
function aroundSchemaSerializer(): Detour {
  const { hide, restore } = new Symbols();
  const isWhollyOurs = (result: unknown): boolean => isOurs(result) || isSerialized(result);
  const dataOf = async (result: unknown): Promise<unknown> =>
    toPlainData(await replaceWithin(result, isOurs, (ours) => (ours instanceof Body ? ours.toJSON() : ours)));
  return {
    before: mapResults(async (result) => (isWhollyOurs(result) ? hide(result) : dataOf(result))),
    after: map(restore),
  };
}

/** What a cache holds for a serializer. Text survives any store, and the mark lets `required` tell a hit from a row. */
interface Stored {
  'impl_dto.macro': 'serializer' | 'body' | 'data';
  text: string;
}

const isStored = (value: unknown): value is Stored =>
  isObject(value) && 'impl_dto.macro' in value && typeof value.text === 'string';

/** A user's data that looks like our mark is marked too, so that it comes back as it was. */
const needsMark = (value: unknown): value is Ours | Stored => isOurs(value) || isStored(value);

async function toStored(value: Ours | Stored): Promise<Stored> {
  if (value instanceof Body) return { 'impl_dto.macro': 'body', text: value.text() };
  if (!isSerializer(value)) return { 'impl_dto.macro': 'data', text: JSON.stringify(value) };
  return { 'impl_dto.macro': 'serializer', text: (await value.resolve()).toString() };
}

function fromStored({ 'impl_dto.macro': kind, text }: Stored): unknown {
  if (kind === 'body') return new Body(Buffer.from(text));
  return kind === 'data' ? JSON.parse(text) : json(JSON.parse(text));
}

/** The cache logs a value that it cannot store, from a callback in which a second failure would end the process. */
function aroundCache(context: ExecutionContext): Detour {
  const isLines = context.getType() === 'http' && wantsLines(context.switchToHttp().getResponse());
  const unstored: unknown[] = [];
  function isToBeStored(result: unknown): boolean {
    const isSentByRow = isStream(result) || (isLines && isOurs(result));
    if (isSentByRow) unstored.push(result);
    return !isSentByRow;
  }
  return {
    before: (results) =>
      results.pipe(
        filter(isToBeStored),
        mapResults((result) => replaceWithin(result, needsMark, toStored)),
      ),
    after: (results) =>
      results.pipe(
        mapResults((result) => replaceWithin(result, isStored, fromStored)),
        concatWith(unstored),
      ),
  };
}

/** The other two are told by their methods: one is in a package that may be absent, and one came with Nest 12. */
function detourFor(interceptor: NestInterceptor): ((context: ExecutionContext) => Detour) | undefined {
  if (interceptor instanceof ClassSerializerInterceptor) return aroundClassSerializer;
  if ('cacheManager' in interceptor && 'trackBy' in interceptor) return aroundCache;
  if ('transformToPlain' in interceptor && 'getContextOptions' in interceptor) return aroundSchemaSerializer;
  return undefined;
}

/** Any other interceptor is returned as it is. */
export function adapted(interceptor: NestInterceptor): NestInterceptor {
  const createDetour = detourFor(interceptor);
  if (!createDetour) return interceptor;
  return {
    async intercept(context, next) {
      const { before, after } = createDetour(context);
      return after(await interceptor.intercept(context, { handle: () => before(next.handle()) }));
    },
  };
}
