import { isDeepStrictEqual } from 'node:util';
import { isObject } from '../../runtime/core/kinds.js';
import { DtoError } from '../../runtime/index.js';
import type { Described } from './classes.js';

/** As much of an OpenAPI document as is needed here. */
interface Document {
  openapi: string;
  paths?: object;
  webhooks?: object;
  components?: { schemas?: Record<string, unknown> };
}

const MARK = 'x-impl-dto';

const ROUTES = ['paths', 'webhooks'] as const;

const referenceTo = (name: string): object => ({ $ref: `#/components/schemas/${name}` });

/** Stands for a route's schema until the document's version is known. Left in, it shows as a broken reference. */
export function placeholderOf(dto: Described): object {
  return { ...referenceTo(dto.name), [MARK]: dto };
}

const isVersion30 = ({ openapi }: Document): boolean => openapi.startsWith('3.0');

function schemaOf({ name, kind }: Described, document: Document): object {
  const dto = referenceTo(name);
  if (kind === 'Vec' || kind === 'Stream') return { type: 'array', items: dto };
  if (kind === 'Record') return { type: 'object', additionalProperties: dto };
  if (kind !== 'Option') return dto;
  // OpenAPI 3.0 has no type of null, and its `nullable` has effect only beside a type.
  return {
    anyOf: [dto, isVersion30(document) ? { type: 'object', nullable: true, enum: [null] } : { type: 'null' }],
  };
}

function refuse(reason: string): never {
  throw new DtoError('BAD_ARGUMENT', reason, { dto: 'withDtoSchemas' });
}

function componentsOf(schemas: Document | undefined, document: Document): Record<string, unknown> {
  const command = `impl-dto schema FILES --openapi${isVersion30(document) ? ' --openapi-version 3.0' : ''}`;
  const components = typeof schemas?.openapi === 'string' && schemas.components?.schemas;
  if (!schemas || !components)
    refuse(`the schemas are not an OpenAPI document. Pass the JSON that \`${command}\` prints`);
  if (isVersion30(schemas) !== isVersion30(document)) {
    refuse(
      `the document is OpenAPI ${document.openapi} and the schemas are ${schemas.openapi}. Make them with \`${command}\``,
    );
  }
  for (const [name, schema] of Object.entries(document.components?.schemas ?? {})) {
    if (!Object.hasOwn(components, name) || isDeepStrictEqual(schema, components[name])) continue;
    refuse(`the document has a schema named ${name} already, and so has a DTO. Rename the class or the DTO`);
  }
  return components;
}

/** A copy of a part of the document, with each placeholder replaced. */
function replaced(
  value: unknown,
  steps: string[],
  replace: (dto: Described, steps: string[]) => object,
): unknown {
  if (Array.isArray(value)) return value.map((item) => replaced(item, steps, replace));
  // An example may be a Date, or anything else.
  if (!isObject(value) || 'toJSON' in value) return value;
  const dto = value[MARK];
  if (isObject(dto))
    return replace({ name: `${dto.name}`, kind: `${dto.kind}`, isCompiled: !!dto.isCompiled }, steps);
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, replaced(part, [...steps, key], replace)]),
  );
}

function refuseUnknown({ name, isCompiled }: Described, [path, method = '']: string[]): never {
  const route = `${method.toUpperCase()} ${path}`;
  if (!isCompiled) {
    refuse(
      `${route} names a DTO that no build step has compiled, so its name is not known. ` +
        'Add "impl_dto.macro" to compilerOptions.plugins in nest-cli.json. Tests do not go through the Nest CLI, so ' +
        'give Vitest impl_dto.macro/vite, or ts-jest impl_dto.macro/plugin, in the e2e configuration too. ' +
        "With a builder that runs no plugin, tell @ApiDto the name, as { name: 'UserResponse' }",
    );
  }
  refuse(
    `${route} names the DTO ${name}, which has no schema. Export it, and if you make the schemas with ` +
      '`impl-dto schema`, run that again with its file. If it is made by a function or exported under another ' +
      "name, tell @ApiDto that name, as { name: 'UserPage' }",
  );
}

/** The plugin passes a list, with the schemas in each version of OpenAPI. */
function chosen(schemas: Document | Document[] | undefined, document: Document): Document | undefined {
  return Array.isArray(schemas)
    ? schemas.find((one) => typeof one?.openapi === 'string' && isVersion30(one) === isVersion30(document))
    : schemas;
}

/**
 * A copy of Nest's OpenAPI document, with the schemas of your DTOs. The Nest CLI plugin supplies them. Without it,
 * pass the JSON that `impl-dto schema --openapi` made. It fails if a DTO that `ApiDto` names has no schema.
 *
 * @example
 * SwaggerModule.setup('docs', app, withDtoSchemas(SwaggerModule.createDocument(app, config)));
 */
export function withDtoSchemas<Nests extends Document>(document: Nests, schemas?: Document): Nests;
export function withDtoSchemas(document: Document, ...given: [schemas?: Document | Document[]]): Document {
  if (given.length === 0) {
    refuse(
      'no schemas were given, and no build step has supplied them. Only `nest build` and `nest start` do, on the ' +
        'tsc builder, with "impl_dto.macro" in compilerOptions.plugins of nest-cli.json. In tests and with other ' +
        'builders, pass the JSON that `impl-dto schema FILES --openapi-version 3.0` makes as a second argument',
    );
  }
  const components = componentsOf(chosen(given[0], document), document);
  const replace = (dto: Described, steps: string[]): object =>
    Object.hasOwn(components, dto.name) ? schemaOf(dto, document) : refuseUnknown(dto, steps);
  const routes = ROUTES.flatMap((key) =>
    document[key] ? [[key, replaced(document[key], [], replace)]] : [],
  );
  const schemas = { ...document.components?.schemas, ...components };
  return { ...document, ...Object.fromEntries(routes), components: { ...document.components, schemas } };
}
