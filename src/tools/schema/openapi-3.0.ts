// Rewrites a schema of ours in the dialect of OpenAPI 3.0, which has no `null` type, `const` or tuple.
import type { Schema } from './render.js';

/** `nullable` counts only beside a `type`, so null alone is a type with no other value. */
const ONLY_NULL: Schema = { type: 'object', nullable: true, enum: [null] };

function orNull(schema: Schema): Schema {
  return { ...schema, nullable: true, ...(schema.enum && { enum: [...schema.enum, null] }) };
}

function unionOf(members: Schema[]): Schema {
  const distinct = new Map(members.map((member) => [JSON.stringify(member), member]));
  const anyOf = [...distinct.values()].filter(({ type }) => type !== 'null').map(toOpenApi30);
  if (anyOf.length < distinct.size) {
    const typed = anyOf.find(({ type }) => type);
    if (typed) anyOf[anyOf.indexOf(typed)] = typed.nullable ? typed : orNull(typed);
    else anyOf.push(ONLY_NULL);
  }
  const [only, second] = anyOf;
  return only && !second ? only : { anyOf };
}

/** Any of a tuple's items may stand at any place. An array must have `items`, even an empty one. */
function itemsOf({ prefixItems = [], items }: Schema): Schema {
  if (prefixItems.length === 0) return items ? toOpenApi30(items) : {};
  return unionOf([...prefixItems, ...(items ? [items] : [])].flatMap((item) => item.anyOf ?? [item]));
}

export function toOpenApi30(schema: Schema): Schema {
  const { type, $ref, anyOf, properties, additionalProperties, examples } = schema;
  const result: Schema = { ...schema };
  for (const key of ['$ref', 'anyOf', 'const', 'contentEncoding', 'examples', 'prefixItems'] as const)
    delete result[key];

  if (Array.isArray(type)) Object.assign(result, { type: type[0], nullable: true });
  if (type === 'null') Object.assign(result, ONLY_NULL);
  if (schema.const !== undefined) result.enum = [schema.const];
  if (schema.contentEncoding) result.format = 'byte';
  if (examples) result.example = examples[0];
  if (result.type === 'array') result.items = itemsOf(schema);
  if (properties) {
    const entries = Object.entries(properties).map(([name, field]) => [name, toOpenApi30(field)]);
    result.properties = Object.fromEntries(entries);
  }
  if (additionalProperties) result.additionalProperties = toOpenApi30(additionalProperties);
  if (anyOf) return { ...result, ...unionOf(anyOf) };
  if (!$ref) return result;
  // What stands beside a `$ref` is ignored.
  return Object.keys(result).length > 0 ? { ...result, allOf: [{ $ref }] } : { $ref };
}
