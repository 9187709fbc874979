// impl_dto.macro/prisma. It imports nothing of Prisma.
import { methodsOf } from '../projection/method.js';
import type { DtoOf } from '../projection/types.js';
import { sourceOf } from './query.js';
import type { Delegate, FittingRow, Projection } from './types.js';

export type { Explanation } from '../projection/explain.js';
export type { Projection, Row } from './types.js';

const METHODS = [
  ...['findMany', 'findFirst', 'findUnique', 'findFirstOrThrow', 'findUniqueOrThrow'],
  ...['create', 'update', 'upsert', 'delete'],
];

/**
 * A model's queries, each of which fetches only what a DTO reads and gives its serializer.
 *
 * @example
 * const posts = projection(prisma.post, PostResponse);
 * const page = await posts.findMany({ take: 20 }, { context: viewer, fields: query.fields });
 */
export function projection<Model extends Delegate, Output, Context>(
  model: Model,
  Dto: DtoOf<FittingRow<Model>, Output, Context>,
): Projection<Model, Output, Context>;
export function projection(model: unknown, Dto: unknown): object {
  return methodsOf(METHODS, sourceOf(model), Dto);
}
