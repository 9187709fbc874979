// impl_dto.macro/drizzle. It imports nothing of Drizzle.
import { methodsOf } from '../projection/method.js';
import { badArgument } from '../projection/refusals.js';
import type { DtoOf } from '../projection/types.js';
import { sourceOf } from './query.js';
import type { Database, FittingRow, Projection, TableName } from './types.js';

export type { Explanation } from '../projection/explain.js';
export type { Projection, Row } from './types.js';

/**
 * A table's relational queries, each of which fetches only what a DTO reads and gives its serializer.
 *
 * @example
 * const posts = projection(db, 'posts', PostResponse);
 * const page = await posts.findMany({ limit: 20 }, { context: viewer, fields: query.fields });
 */
export function projection<Db extends Database, Name extends TableName<Db>, Output, Context>(
  db: Db,
  table: Name,
  Dto: DtoOf<FittingRow<Db, Name>, Output, Context>,
): Projection<Db, Name, Output, Context>;
export function projection(db: unknown, table: unknown, Dto: unknown): object {
  if (typeof table !== 'string') throw badArgument("expected the table's name in db.query, such as 'posts'");
  return methodsOf(['findMany', 'findFirst'], sourceOf(db, table), Dto);
}
