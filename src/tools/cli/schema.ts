import { loadProjects } from '../typescript/project.js';
import { generateSchema } from '../schema/index.js';
import type { OpenApiVersion } from '../schema/openapi.js';
import { checkFile, print, writeFile } from '../schema/out-file.js';
import { CliError } from './errors.js';

interface Options {
  openapi?: boolean;
  openapiVersion?: OpenApiVersion;
  out?: string;
  check?: boolean;
}

export function schemaCommand(files: string[], { openapi, openapiVersion, out, check }: Options): void {
  if (check && out === undefined) throw new CliError('--check needs a file to compare with. Add --out FILE.');
  const { document, warnings } = generateSchema(loadProjects(files), {
    isOpenApi: openapi || openapiVersion !== undefined,
    openApiVersion: openapiVersion,
    refusesTypeErrors: true,
  });
  for (const warning of warnings) console.error(`warning: ${warning}`);
  if (out === undefined) process.stdout.write(print(document));
  else if (check) checkFile(out, document);
  else writeFile(out, document);
}
