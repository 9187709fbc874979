// impl_dto.macro/typeorm. It imports nothing of TypeORM.
import { methodsOf, type Options } from '../projection/method.js';
import { badArgument } from '../projection/refusals.js';
import type { Args } from '../projection/source.js';
import type { DtoOf } from '../projection/types.js';
import { isRepository } from './orm.js';
import { isOverridden, sourceOf, totalOf } from './query.js';
import type { EntityOf, Finder, Projection } from './types.js';

export type { Explanation } from '../projection/explain.js';
export type { Projection } from './types.js';

/**
 * A repository's queries, each of which fetches only what a DTO reads and gives its serializer.
 *
 * @example
 * const posts = projection(dataSource.getRepository(Post), PostResponse);
 * const page = await posts.find({ take: 20 }, { context: viewer, fields: query.fields });
 */
export function projection<Repository extends Finder, Output, Context>(
  repository: Repository,
  Dto: DtoOf<EntityOf<Repository>, Output, Context>,
): Projection<Repository, Output, Context>;
export function projection(repository: unknown, Dto: unknown): object {
  if (!isRepository(repository))
    throw badArgument('expected a repository of TypeORM, such as dataSource.getRepository(Post)');
  const methods = methodsOf(['find', 'findAndCount', 'findOne', 'findOneOrFail'], sourceOf(repository), Dto);
  return {
    ...methods,
    async findAndCount(args?: Args, options?: Options) {
      return [await methods.findAndCount?.(args, options), await totalOf(repository, args ?? {})];
    },
    stream(args?: Args, options?: Options) {
      if (!isOverridden(repository, 'find')) return methods.stream?.(args, options);
      throw badArgument(
        "stream cannot go through a repository's own find. Give projection the plain repository, and the filter as where",
      );
    },
  };
}
