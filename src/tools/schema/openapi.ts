import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ProjectError } from '../typescript/errors.js';
import { shown } from '../typescript/paths.js';
import { decodeSource, SAVE_AS_UTF8 } from '../source-text.js';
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

interface Package {
  name?: unknown;
  version?: unknown;
}

/** Only its name and version have to be readable. */
function readPackage(path: string): Package {
  const bytes = readFileSync(path);
  const { text = bytes.toString(), problem } = decodeSource(bytes);
  try {
    const { name, version }: Package = JSON.parse(text.trim());
    if (!problem || !`${name}${version}`.includes('\uFFFD')) return { name, version };
  } catch {
    if (!problem) throw new ProjectError('BAD_SOURCE', `${shown(path)} is not JSON.`, 'Mend the syntax.');
  }
  throw new ProjectError('BAD_SOURCE', `${shown(path)} ${problem}.`, SAVE_AS_UTF8);
}

function nearestPackage(folder: string): Package {
  const path = join(folder, 'package.json');
  if (existsSync(path)) return readPackage(path);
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
