import { isDeepStrictEqual } from 'node:util';
import { isObject } from '../../runtime/core/kinds.js';
import { DtoError } from '../../runtime/index.js';
import type { Described } from './classes.js';

/** As much of an OpenAPI document as is needed here. */
interface Document {
  openapi: string;
  paths?: object;
  components?: { schemas?: Record<string, unknown> };
}

const MARK = 'x-impl-dto';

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

function componentsOf(schemas: Document, document: Document): Record<string, unknown> {
  const command = `impl-dto schema FILES --openapi${isVersion30(document) ? ' --openapi-version 3.0' : ''}`;
  const components = typeof schemas?.openapi === 'string' && schemas.components?.schemas;
  if (!components)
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
  if (isObject(dto)) return replace({ name: `${dto.name}`, kind: `${dto.kind}` }, steps);
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, replaced(part, [...steps, key], replace)]),
  );
}

/**
 * Nest's OpenAPI document, with the schemas that `impl-dto schema --openapi` made. It fails if a DTO that
 * `ApiDto` names has none.
 *
 * @example
 * SwaggerModule.setup('docs', app, withDtoSchemas(SwaggerModule.createDocument(app, config), schemas));
 */
export function withDtoSchemas<Nests extends Document>(document: Nests, schemas: Document): Nests {
  const components = componentsOf(schemas, document);
  const paths = replaced(document.paths, [], (dto, [path, method = '']) => {
    if (Object.hasOwn(components, dto.name)) return schemaOf(dto, document);
    return refuse(
      `${method.toUpperCase()} ${path} names the DTO ${dto.name}, which has no schema. If it is made by a function, ` +
        "uncompiled or exported under another name, give @ApiDto that name, as { name: 'UserPage' }. Otherwise " +
        'export it from a file that `impl-dto schema` is given, and run that again',
    );
  });
  const all = { ...document.components?.schemas, ...components };
  return { ...document, paths, components: { ...document.components, schemas: all } };
}
