// types -> forms -> a document. No code of the user's runs.
import { misreadFiles } from '../typescript/encodings.js';
import { isInstalled, shown } from '../typescript/paths.js';
import type { Project } from '../typescript/project.js';
import { catalogueOf } from './catalogue.js';
import { exportedDefinitions } from './definitions.js';
import type { Definition } from './forms.js';
import { checkComponentName, openApiDocument, type OpenApiVersion } from './openapi.js';
import { Renderer, type Schema } from './render.js';

interface Generated {
  document: Schema;
  warnings: string[];
}

interface Options {
  isOpenApi?: boolean | undefined;
  openApiVersion?: OpenApiVersion | undefined;
  /** Otherwise what has no type gets a warning, and a schema that accepts anything. */
  refusesTypeErrors?: boolean;
}

/** The user's own files are refused as they are loaded. A library's matters only if its text is published. */
function encodingWarnings(projects: Project[], schemas: Schema): string[] {
  if (!JSON.stringify(schemas).includes('\uFFFD')) return [];
  return projects
    .flatMap(({ program }) => [...misreadFiles(program)])
    .filter(([{ fileName }]) => isInstalled(fileName))
    .map(
      ([{ fileName }, problem]) =>
        `${shown(fileName)} ${problem}, so text that is taken from it may be garbled. Fix: Give the field a comment of its own.`,
    );
}

export function generateSchema(
  projects: Project[],
  { isOpenApi, openApiVersion = '3.1', refusesTypeErrors }: Options = {},
): Generated {
  const { names, warnings } = catalogueOf(exportedDefinitions(projects));
  const base = isOpenApi ? '#/components/schemas/' : '#/$defs/';
  const pointerTo = (definition: Definition): string =>
    base + encodeURIComponent((names.get(definition) ?? '').replace(/~/g, '~0').replace(/\//g, '~1'));
  const renderer = new Renderer(pointerTo);
  const schemas = Object.fromEntries(
    [...names].map(([{ read }, name]) => [name, renderer.described(read())]),
  );
  // Last, since the order in which the checker meets types can show in its answers.
  if (refusesTypeErrors) for (const { verify } of names.keys()) verify?.(warnings);
  warnings.push(...encodingWarnings(projects, schemas));
  if (!isOpenApi) {
    return {
      document: { $schema: 'https://json-schema.org/draft/2020-12/schema', $defs: schemas },
      warnings,
    };
  }
  for (const [{ place }, name] of names) checkComponentName(name, place);
  return { document: openApiDocument(schemas, openApiVersion, projects[0]?.files[0]?.fileName), warnings };
}
