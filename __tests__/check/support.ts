import { join } from 'node:path';
import { checkFile } from '../../dist/cjs/tools/check';
import { refusalsIn } from '../../dist/cjs/tools/check/projections';
import { generateSchema } from '../../dist/cjs/tools/schema';
import { loadProjects } from '../../dist/cjs/tools/typescript/project';
import { projectOf } from '../schema/support';
import { TSCONFIG } from './cases';

/** Loads files as one project, and gives the means to ask about each. */
export function checkedProject(files) {
  const folder = projectOf({ 'tsconfig.json': TSCONFIG, ...files });
  const names = Object.keys(files).filter(
    (name) => /\.[cm]?[jt]s$/.test(name) && !name.includes('node_modules'),
  );
  const [project] = loadProjects(names.map((name) => join(folder, name)));
  const fileOf = (name) => project.program.getSourceFile(join(folder, name));
  return {
    schemaOf: (name) => generateSchema([{ ...project, files: [fileOf(name)] }]),
    findingsOf: (name, options) => checkFile(project, fileOf(name), options).findings,
    refusalsOf: (name) => refusalsIn(project, fileOf(name)),
    typeErrorsOf: (name) =>
      project.program
        .getSemanticDiagnostics(fileOf(name))
        .map(({ messageText }) => project.ts.flattenDiagnosticMessageText(messageText, ' ')),
  };
}

const MARK = /\/\*[A-Z_]+\*\//g;

/** The source with the code of each finding in a comment before it, in place of the marks that it had. */
export function marked(source, findings) {
  return findings
    .reduceRight(
      (text, { code, node }) => `${text.slice(0, node.getStart())}<<${code}>>${text.slice(node.getStart())}`,
      source,
    )
    .replace(MARK, '')
    .replace(/<<([A-Z_]+)>>/g, '/*$1*/');
}
