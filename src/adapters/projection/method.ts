// The methods of a projection: each plans a query, has the ORM run it, and wraps what it gives.
import { isObject } from '../../runtime/core/kinds.js';
import type { Reads, Serializer } from '../../runtime/index.js';
import { batchingOf, rowsInBatches } from './batches.js';
import { demandOf } from './demand.js';
import { explain, type Explanation } from './explain.js';
import { Planner } from './plan.js';
import { badArgument } from './refusals.js';
import { placeStandIns } from './result.js';
import type { Args, Declared, Plan, Source } from './source.js';
import { lookUp, type Table } from './table.js';
import type { Fieldset } from './types.js';

type Wrapper = Serializer<unknown>;

type Wraps = new (model: unknown, context: unknown) => Wrapper;

type DtoClass = Wraps & Omit<Declared, 'name'> & { Vec: Wraps; Stream: Wraps };

export interface Options {
  context?: unknown;
  fields?: Fieldset;
  also?: unknown;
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
      .map(([name, inner]) => [
        name,
        readsOf(inner, table?.relations.get(name)?.table(), dto, [...path, name]),
      ]),
  );
}

function wrap(Class: Wraps, model: unknown, { context, fields }: Options): Wrapper {
  const wrapper = new Class(model, context);
  return fields == null ? wrapper : wrapper.select(fields);
}

/** One DTO on one table. */
class Projector {
  private readonly Dto: DtoClass;
  private readonly dto: Declared;

  constructor(
    private readonly source: Source,
    Dto: unknown,
  ) {
    if (!isDto(Dto))
      throw badArgument('expected the class that impl_dto gave, and not its Vec or an instance');
    // A bundler may have renamed the class.
    const name = String(lookUp(Dto, 'prototype', 'dtoSetup', 'definition', 'name'));
    this.Dto = Dto;
    this.dto = { name, fields: Dto.fields, reads: Dto.reads };
  }

  async run(method: string, args: Args, options: Options): Promise<Wrapper | null> {
    const found = await this.fetch(method, this.plan(method, args, options));
    if (found == null) return null;
    return Array.isArray(found) ? this.page(found, options) : wrap(this.Dto, found, options);
  }

  explain(args: Args, options: Options): Explanation {
    const { listMethod, vocabulary } = this.source;
    return explain(this.plan(listMethod, args, options), vocabulary);
  }

  stream(args: Args, options: Options): Wrapper {
    const { source, dto } = this;
    const { listMethod, vocabulary } = source;
    const batching = batchingOf(source, args, options, dto.name);
    const ordered = { ...args, [vocabulary.order]: vocabulary.ascending(batching.by) };
    const plan = this.plan(listMethod, ordered, { ...options, also: { [batching.by]: true } });
    const fetch = (batch: Plan): Promise<unknown> => this.fetch(listMethod, batch);
    return wrap(this.Dto.Stream, () => rowsInBatches(plan, batching, fetch, dto.name), options);
  }

  private plan(method: string, args: Args, { context, fields, also }: Options): Plan {
    const { source, dto } = this;
    const { table } = source;
    // Asked at a call, and not before: a nested DTO's module may still be loading when a projection is made.
    const demand = demandOf(this.Dto, fields, !!table.needsAll);
    const { uses, isCurrent } = demand.bind(context);
    const planner = new Planner({ dto, source, method, demand, isCurrent });
    const wanted = { reads: demand.reads, uses, also: readsOf(also ?? {}, table, dto), args };
    const plan = planner.completed(planner.plan(table, wanted));
    source.check(method, plan, dto);
    return plan;
  }

  private async fetch(method: string, plan: Plan): Promise<unknown> {
    const found = await this.source.fetch(method, plan, this.dto);
    placeStandIns(plan, found);
    return found;
  }

  private page(rows: unknown[], options: Options): Wrapper {
    const slice = (start: number, end?: number): Wrapper => this.page(rows.slice(start, end), options);
    // Not enumerable, as no method of a wrapper is.
    return Object.defineProperty(wrap(this.Dto.Vec, rows, options), 'slice', { value: slice });
  }
}

type Method = (args?: Args, options?: Options) => unknown;

/** The ORM's methods of these names, with `explain` and `stream`. None needs its `this`. */
export function methodsOf(names: string[], source: Source, Dto: unknown): Record<string, Method> {
  const projector = new Projector(source, Dto);
  const methods: Record<string, Method> = {
    explain: (args, options) => projector.explain(args ?? {}, options ?? {}),
    stream: (args, options) => projector.stream(args ?? {}, options ?? {}),
  };
  // A copy of the options, since `slice` reads them later.
  for (const name of names)
    methods[name] = (args, options) => projector.run(name, args ?? {}, { ...options });
  return methods;
}
