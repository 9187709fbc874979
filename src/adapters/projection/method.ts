// One method of a projection: plans the query, has the ORM run it, and wraps what it gives.
import { isObject } from '../../runtime/core/kinds.js';
import type { Reads, Serializer } from '../../runtime/index.js';
import { Planner } from './plan.js';
import { badArgument } from './refusals.js';
import { type Args, type Declared, lookUp, type Plan, type Table, type Vocabulary } from './table.js';
import type { Fieldset } from './types.js';

type Wraps = new (model: unknown, context: unknown) => Serializer<unknown>;

type DtoClass = Wraps & Omit<Declared, 'name'> & { Vec: Wraps };

interface Options {
  context?: unknown;
  fields?: Fieldset;
  also?: unknown;
}

export type Method = (args?: Args, options?: Options) => Promise<Serializer<unknown> | null>;

/** One table of one ORM. */
export interface Source {
  table: Table;
  vocabulary: Vocabulary;
  /** Runs the ORM's method of this name. */
  fetch(method: string, plan: Plan, dto: Declared): Promise<unknown>;
}

function isDto(value: unknown): value is DtoClass {
  return typeof value === 'function' && typeof lookUp(value, 'reads') === 'function';
}

/** `also` as reads. What it leaves `false` or `undefined` is not wanted. `table` is absent inside a column. */
function readsOf(also: unknown, table: Table | undefined, dto: Declared, path: string[] = []): Reads {
  if (!isObject(also) || Array.isArray(also)) {
    if (!table) return true;
    throw badArgument(
      `also takes an object that names columns of ${table.name}, as { id: true }`,
      dto.name,
      path,
    );
  }
  return Object.fromEntries(
    Object.entries(also)
      .filter(([, inner]) => inner)
      .map(([name, inner]) => [name, readsOf(inner, table?.relations.get(name)?.(), dto, [...path, name])]),
  );
}

export function methodsOf(names: string[], source: Source, Dto: unknown): Record<string, Method> {
  if (!isDto(Dto)) throw badArgument('expected the class that impl_dto gave, and not its Vec or an instance');
  // A bundler may have renamed the class.
  const declaredName = String(lookUp(Dto, 'prototype', 'dtoSetup', 'definition', 'name'));
  const dto: Declared = { name: declaredName, fields: Dto.fields, reads: Dto.reads };
  const planner = new Planner(dto, source.vocabulary);

  const methodOf =
    (name: string): Method =>
    async (args, options) => {
      const { context, fields, also } = options ?? {};
      // Asked at each call, and not before: a nested DTO's module may still be loading when a projection is made.
      const needs = [Dto.reads(fields), readsOf(also ?? {}, source.table, dto)];
      const found = await source.fetch(name, planner.plan(source.table, needs, args ?? {}), dto);
      if (found == null) return null;
      const wrapper = name === 'findMany' ? new Dto.Vec(found, context) : new Dto(found, context);
      return fields == null ? wrapper : wrapper.select(fields);
    };
  return Object.fromEntries(names.map((name) => [name, methodOf(name)]));
}
