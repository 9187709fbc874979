// Gives the schemas to a call of `withDtoSchemas` that has none. They go in a file of their own, beside the caller's
// output, since in watch mode tsc does not emit the caller again when a DTO changes.
import { basename, parse } from 'node:path';
import type TS from 'typescript';
import { withNamespaceImport } from '../../hosts/tsc/transformer.js';
import { exportsDto } from '../schema/dtos.js';
import { generateSchema } from '../schema/index.js';
import { isInstalled } from '../typescript/paths.js';
import { hasStrictNulls, loadProjects, type Project } from '../typescript/project.js';
import { nodesIn, referentOf } from '../typescript/syntax.js';

const FUNCTION = 'withDtoSchemas';

const schemasFileOf = ({ fileName }: TS.SourceFile): string => `${parse(fileName).name}.dto-schemas.cjs`;

function callsWithoutSchemas(project: Project, file: TS.SourceFile): TS.CallExpression[] {
  if (!file.text.includes(FUNCTION)) return [];
  return nodesIn(file, project.ts.isCallExpression).filter((call) => {
    const callee = call.arguments.length === 1 ? referentOf(project, call.expression) : undefined;
    return callee?.name === FUNCTION && !!callee.valueDeclaration?.getSourceFile().isDeclarationFile;
  });
}

/** Both versions of OpenAPI, since the document's is not known until the program runs. */
function schemasModule(project: Project): string {
  const files = project.files.filter((file) => exportsDto(project, file));
  const projects = hasStrictNulls(project.ts, project.program.getCompilerOptions())
    ? [{ ...project, files }]
    : loadProjects(files.map(({ fileName }) => fileName));
  const older = generateSchema(projects, { isOpenApi: true, openApiVersion: '3.0' });
  const newer = generateSchema(projects, { isOpenApi: true, openApiVersion: '3.1', refusesTypeErrors: true });
  for (const warning of newer.warnings) console.error(`warning: ${warning}`);
  // Parsed, since in a literal a field named `__proto__` would not be a key.
  return `exports.schemas = JSON.parse(${JSON.stringify(JSON.stringify([older.document, newer.document]))});\n`;
}

/** A throw would end watch mode. So there the server fails as it starts, and is never out of date. */
function survivingSchemasModule(project: Project): string {
  try {
    return schemasModule(project);
  } catch (error) {
    const message = error instanceof Error ? error.message : `${error}`;
    return `exports.schemas = undefined;\nthrow new Error(${JSON.stringify(message)});\n`;
  }
}

function writeBesideOutput({ ts, program }: Project, file: TS.SourceFile, text: string): void {
  // An emit that writes nothing is the public way to learn where a file's output goes.
  program.emit(file, (path) => {
    if (/\.[cm]?js$/.test(path))
      ts.sys.writeFile(path.slice(0, -basename(path).length) + schemasFileOf(file), text);
  });
}

function withSchemas(
  file: TS.SourceFile,
  calls: TS.Node[],
  context: TS.TransformationContext,
  ts: typeof TS,
): TS.SourceFile {
  const { factory } = context;
  const namespace = factory.createUniqueName('dto_schemas', ts.GeneratedIdentifierFlags.Optimistic);
  const visit = (node: TS.Node): TS.Node => {
    const visited = ts.visitEachChild(node, visit, context);
    if (!ts.isCallExpression(visited) || !calls.includes(ts.getOriginalNode(node))) return visited;
    const values = [...visited.arguments, factory.createPropertyAccessExpression(namespace, 'schemas')];
    return factory.updateCallExpression(visited, visited.expression, visited.typeArguments, values);
  };
  return withNamespaceImport(
    ts.visitEachChild(file, visit, context),
    namespace,
    `./${schemasFileOf(file)}`,
    ts,
  );
}

export function supplySchemas(
  ts: typeof TS,
  program: TS.Program,
  isWatching: boolean,
): TS.TransformerFactory<TS.SourceFile> {
  const files = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !isInstalled(file.fileName));
  const project: Project = { ts, program, checker: program.getTypeChecker(), files };
  const calls = files.flatMap((file) => callsWithoutSchemas(project, file));
  const callers = new Set(calls.map((call) => call.getSourceFile()));
  if (callers.size > 0) {
    const text = (isWatching ? survivingSchemasModule : schemasModule)(project);
    for (const file of callers) writeBesideOutput(project, file, text);
  }
  return (context) => (file) =>
    [...callers].some(({ fileName }) => fileName === file.fileName)
      ? withSchemas(file, calls, context, ts)
      : file;
}
