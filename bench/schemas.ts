// The tightest JSON Schema and zod schema that a workload's DTOs fit, as their authors would have written.
import { z } from 'zod';

export interface Schema {
  type?: string | string[];
  format?: string;
  nullable?: boolean;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

export function schemaOf(values: unknown[], freeForm: string[] = []): Schema {
  const present = values.filter((value) => value != null);
  const nullable = values.includes(null) ? { nullable: true } : {};
  const [first] = present;
  if (first instanceof Date) return { type: 'string', format: 'date-time', ...nullable };
  if (Array.isArray(first)) return { type: 'array', items: schemaOf(present.flat(), freeForm) };
  if (typeof first === 'object') {
    const columns = Object.keys(first).map(
      (key) => [key, present.map((row) => Reflect.get(row, key))] as const,
    );
    return {
      type: 'object',
      properties: Object.fromEntries(
        columns.map(([key, column]) => [key, freeForm.includes(key) ? {} : schemaOf(column)]),
      ),
      // fast-json-stringify writes required fields first, which would change the order.
      required: columns.every(([, column]) => !column.includes(undefined))
        ? columns.map(([key]) => key)
        : undefined,
    };
  }
  const types = [...new Set(present.map((value) => typeof value))];
  if (types.length > 1) return { type: values.includes(null) ? [...types, 'null'] : types };
  return { type: present.every(Number.isInteger) ? 'integer' : types[0], ...nullable };
}

export function zodOf({ type, format, nullable, items, properties, required }: Schema): z.ZodType {
  if (Array.isArray(type)) return z.union(type.map((one) => zodOf({ type: one })));
  if (items) return z.array(zodOf(items));
  if (properties) {
    const fields = Object.entries(properties).map(([key, field]) => [
      key,
      required ? zodOf(field) : zodOf(field).optional(),
    ]);
    return z.object(Object.fromEntries(fields));
  }
  const scalars = {
    string: z.string(),
    number: z.number(),
    integer: z.number(),
    boolean: z.boolean(),
    null: z.null(),
  };
  const scalar = format ? z.date() : (Reflect.get(scalars, type ?? '') ?? z.unknown());
  return nullable ? scalar.nullable() : scalar;
}
