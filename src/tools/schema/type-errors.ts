// The checker takes what it cannot type for `any`, and a schema made from that would accept anything.
import type TS from 'typescript';
import { isInstalled } from '../typescript/paths.js';
import { diagnosticText, type Project } from '../typescript/project.js';
import { resolveAlias, rootOf } from '../typescript/syntax.js';
import type { Dto } from './dtos.js';
import { SchemaError } from './errors.js';
import { type Form, partsOf } from './forms.js';

/** The codes for a property, a name, an export or a module that does not exist. */
const MISSING = [2304, 2305, 2307, 2339, 2503, 2551, 2552, 2694, 2724, 7053];

const isMissing = ({ code }: TS.Diagnostic): boolean => MISSING.includes(code);

function errorsIn({ ts, program }: Project, node: TS.Node): TS.Diagnostic[] {
  return program
    .getSemanticDiagnostics(node.getSourceFile())
    .filter(
      ({ category, reportsUnnecessary }) => category === ts.DiagnosticCategory.Error && !reportsUnnecessary,
    )
    .filter(({ start = -1 }) => node.pos <= start && start < node.end);
}

/** The user's own functions, constants, types and imports that a declaration leads to, at any distance. */
function sourcesOf(project: Project, declaration: TS.Node): Set<TS.Node> {
  const { ts, checker } = project;
  const sources = new Set([declaration]);
  function visit(node: TS.Node): void {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const declarations = symbol
      ? [symbol, resolveAlias(project, symbol)].flatMap((one) => one.declarations ?? [])
      : [];
    for (const source of declarations) {
      if (ts.isSourceFile(source) || isInstalled(source.getSourceFile().fileName)) continue;
      sources.add(ts.findAncestor(source, ts.isImportDeclaration) ?? rootOf(project, source));
    }
    node.forEachChild(visit);
  }
  for (const source of sources) if (!ts.isImportDeclaration(source)) visit(source);
  return sources;
}

function acceptsAnything(forms: Form[]): boolean {
  return forms.some(
    (form) => form.kind === 'open' || partsOf(form).some(([, inner]) => acceptsAnything(inner)),
  );
}

function firstError(project: Project, dto: Dto, forms: Form[]): TS.Diagnostic | undefined {
  const declaration = rootOf(project, dto.declaration);
  // We turn on strictNullChecks in every project, which finds errors that the user's own tsc does not.
  const own = errorsIn(project, declaration).find((error) => !project.isStricter || isMissing(error));
  if (!acceptsAnything(forms)) return own;
  // What is missing comes first, since an implicit `any` in the declaration may only follow from it.
  const errors = [...sourcesOf(project, declaration)].flatMap((source) => errorsIn(project, source));
  return errors.find(isMissing) ?? own;
}

/** Fails on a type error in a declaration, or on one elsewhere that has left a part of it with no type. */
export function refuseTypeErrors(project: Project, dto: Dto, forms: Form[], warnings: string[]): void {
  const error = firstError(project, dto, forms);
  if (!error?.file) return;
  throw new SchemaError(
    'TYPE_ERROR',
    diagnosticText(project.ts, error.file, error),
    [
      `Fix this type error. It would make the schema of ${dto.name} wrong, so nothing was written.`,
      // The first may know more, such as that a client is still to be generated.
      ...warnings.filter((warning) => warning.includes(`: ${dto.name}.`)).slice(0, 1),
    ].join('\n'),
  );
}
