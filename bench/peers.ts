// Each peer as a function from a workload's input to JSON text.
import 'reflect-metadata';
import { createMap, createMapper, forMember, mapFrom } from '@automapper/core';
import { pojos, PojosMetadataMap } from '@automapper/pojos';
import { Expose, instanceToPlain, plainToInstance, Transform } from 'class-transformer';
import fastJson from 'fast-json-stringify';
import { schemaOf, zodOf } from './schemas';
import { stringifiers } from './typia';
import type { Workload } from './workloads/workload';

type Row = Record<string, unknown>;
export type Input = Row | Row[];

/** The hand-written mapper, over one row or a list. */
export function mapperOf({ inputs, byHand }: Workload<Row>): (input: Input) => object {
  // Made from text so that each workload has call sites of its own, as each route of a server does.
  const body = Array.isArray(inputs[0]) ? 'input.map(byHand)' : 'byHand(input)';
  return new Function('byHand', `return (input) => ${body}; // ${byHand.name}`)(byHand);
}

/** The NestJS way: a class of exposed fields, filled by `plainToInstance` and sent by `instanceToPlain`. */
function classTransformer({ rules }: Workload<Row>): (input: Input) => string {
  class Dto {}
  for (const [field, rule] of Object.entries(rules)) {
    Expose()(Dto.prototype, field);
    // `Expose({ name })` would rename the field back on the way out.
    if (rule === field) continue;
    const read = typeof rule === 'string' ? (row: Row) => row[rule] : rule;
    Transform(({ obj }) => read(obj), { toClassOnly: true })(Dto.prototype, field);
  }
  return (input) =>
    JSON.stringify(instanceToPlain(plainToInstance(Dto, input, { excludeExtraneousValues: true })));
}

function automapper({ name, rules }: Workload<Row>): (input: Input) => string {
  const [source, destination] = [`${name} row`, `${name} DTO`];
  PojosMetadataMap.create(source, {});
  PojosMetadataMap.create(destination, {});
  const mapper = createMapper({ strategyInitializer: pojos() });
  const members = Object.entries(rules).map(([field, rule]) =>
    // AutoMapper learns a member's name from the selector's text.
    forMember(
      new Function(`return (dto) => dto.${field}`)(),
      mapFrom(typeof rule === 'string' ? (row: Row) => row[rule] : rule),
    ),
  );
  createMap(mapper, source, destination, ...members);
  return (input) =>
    JSON.stringify(
      Array.isArray(input)
        ? mapper.mapArray(input, source, destination)
        : mapper.map(input, source, destination),
    );
}

export function peersOf(
  id: keyof typeof stringifiers,
  workload: Workload<Row>,
): Record<string, (input: Input) => string> {
  const map = mapperOf(workload);
  const schema = schemaOf(workload.inputs.map(map), workload.freeForm);
  const [bySchema, byType, parser] = [fastJson(schema), stringifiers[id], zodOf(schema)];
  return {
    'fast-json-stringify': (input) => bySchema(map(input)),
    typia: (input) => byType(map(input)),
    zod: (input) => JSON.stringify(parser.parse(map(input))),
    '@automapper/core': automapper(workload),
    'class-transformer': classTransformer(workload),
  };
}
