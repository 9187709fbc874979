import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SchemaError } from './errors.js';
import { toOpenApi30 } from './openapi-3.0.js';
import type { Schema } from './render.js';

export type OpenApiVersion = '3.0' | '3.1';

export function checkComponentName(name: string, place: string): void {
  if (/^[\w.-]+$/.test(name)) return;
  throw new SchemaError(
    'BAD_NAME',
    `${place}: OpenAPI does not allow the name ${name}.`,
    'Name or export the DTO with ASCII letters, digits and underscores alone.',
  );
}

function nearestPackage(folder: string): { name?: unknown; version?: unknown } {
  const path = join(folder, 'package.json');
  if (existsSync(path)) return JSON.parse(readFileSync(path, 'utf8').trim());
  return dirname(folder) === folder ? {} : nearestPackage(dirname(folder));
}

/** The title and version, which OpenAPI requires, are those of the package that holds the file. */
export function openApiDocument(
  schemas: Record<string, Schema>,
  dialect: OpenApiVersion,
  file = '.',
): Schema {
  const inDialect = Object.entries(schemas).map(([name, schema]) => [
    name,
    dialect === '3.0' ? toOpenApi30(schema) : schema,
  ]);
  const { name = 'API', version = '0.0.0' } = nearestPackage(dirname(file));
  return {
    openapi: dialect === '3.0' ? '3.0.3' : '3.1.0',
    info: { title: `${name}`, version: `${version}` },
    paths: {},
    components: { schemas: Object.fromEntries(inDialect) },
  };
}
