// GraphQL reads a result's fields itself, so it is given plain data.
import { isObject } from '../../runtime/core/kinds.js';
import { rethrow, toPlainData } from './results.js';

/** As much of a resolver's last argument as is needed here. */
interface Info {
  schema: { getTypeMap(): Record<string, object> };
}

const BUILT_IN_SCALARS = ['String', 'Int', 'Float', 'Boolean', 'ID'];

/** graphql 17 has a new name for the method. */
const OUTPUT_METHODS = ['serialize', 'coerceOutputValue'];

const adaptedSchemas = new WeakSet<object>();

const isInfo = (value: unknown): value is Info =>
  isObject(value) && 'returnType' in value && 'schema' in value;

/** A scalar refuses a value by throwing or, as Nest's `DateTime` does, by giving `null`. */
function acceptingDateText(output: (value: unknown) => unknown): (value: unknown) => unknown {
  return (value) => {
    if (typeof value !== 'string' || new Date(value).toJSON() !== value) return output(value);
    try {
      return output(value) ?? output(new Date(value));
    } catch {
      return output(new Date(value));
    }
  };
}

/** A DTO's dates are text. So a scalar that refuses the text of a date is asked again, with the Date. */
function adaptScalars({ schema }: Info): void {
  if (adaptedSchemas.has(schema)) return;
  adaptedSchemas.add(schema);
  for (const [name, type] of Object.entries(schema.getTypeMap())) {
    if (BUILT_IN_SCALARS.includes(name) || 'getValues' in type) continue;
    for (const method of OUTPUT_METHODS) {
      const output: unknown = Reflect.get(type, method);
      if (typeof output === 'function') Reflect.set(type, method, acceptingDateText(output.bind(type)));
    }
  }
}

export async function forGraphql(result: unknown, resolverArguments: unknown[]): Promise<unknown> {
  const data = await toPlainData(result);
  const info = resolverArguments.at(-1);
  if (data !== result && isInfo(info)) adaptScalars(info);
  if (!Array.isArray(data) || !data.some((item) => item instanceof Promise)) return data;
  // GraphQL waits for each item of a list by itself.
  return data.map(async (item) => forGraphql(await item, resolverArguments).catch(rethrow));
}
