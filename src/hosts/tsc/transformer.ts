// The compiler as a transformer for tsc. The checker has seen the user's own code by then, so type errors, decorator
// metadata and other transformers are as they were. Only the calls change, and the runtime gets an import.
import type TS from 'typescript';
import { RUNTIME } from '../../compiler/imports.js';
import { graft, parsePieces } from './graft.js';
import { type Pieces, piecesOf } from './pieces.js';

type Compiler = typeof TS;

function withExpansions(
  file: TS.SourceFile,
  { pieces, helpers, isRequired }: Pieces,
  context: TS.TransformationContext,
  ts: Compiler,
): TS.SourceFile {
  const { factory } = context;
  const source = ts.getOriginalNode(file, ts.isSourceFile) ?? file;
  // A namespace, because tsc rewrites a named import for CommonJS only if the checker has seen it.
  const namespace = factory.createUniqueName('impl_dto_runtime', ts.GeneratedIdentifierFlags.Optimistic);
  const runtime = (): TS.Expression =>
    isRequired
      ? factory.createCallExpression(factory.createIdentifier('require'), undefined, [
          factory.createStringLiteral(RUNTIME),
        ])
      : namespace;
  const helper = (local: string): TS.Expression | undefined => {
    const name = helpers.get(local);
    return name ? factory.createPropertyAccessExpression(runtime(), name) : undefined;
  };

  const byEnd = new Map(parsePieces(pieces, source, ts).map((parsed) => [parsed.piece.end, parsed]));
  const visit = (node: TS.Node): TS.Node => {
    // An earlier transformer may have put a copy in its place.
    const parsed = ts.isCallExpression(node) && byEnd.get(ts.getOriginalNode(node).end);
    if (parsed) return graft(parsed, { call: node, file: source, helper }, context, ts);
    return ts.visitEachChild(node, visit, context);
  };
  const expanded = ts.visitEachChild(file, visit, context);
  return isRequired || helpers.size === 0 ? expanded : withNamespaceImport(expanded, namespace, RUNTIME, ts);
}

export function withNamespaceImport(
  file: TS.SourceFile,
  namespace: TS.Identifier,
  path: string,
  ts: Compiler,
): TS.SourceFile {
  const { factory } = ts;
  const clause = factory.createImportClause(false, undefined, factory.createNamespaceImport(namespace));
  const statements = [...file.statements];
  statements.splice(
    Math.max(0, statements.findIndex(ts.isImportDeclaration)),
    0,
    factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(path)),
  );
  return factory.updateSourceFile(
    file,
    ts.setTextRange(factory.createNodeArray(statements), file.statements),
  );
}

export function transformer(ts: Compiler): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    const pieces = piecesOf(file.text, file.fileName);
    return pieces ? withExpansions(file, pieces, context, ts) : file;
  };
}

/**
 * For watch mode, which a throw would end, and where a transformer cannot add to tsc's errors. A file with a
 * mistake is logged, and emitted as one that throws, so that the program cannot run as if nothing were wrong.
 */
export function survivingTransformer(ts: Compiler): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    try {
      return transformer(ts)(context)(file);
    } catch (error) {
      const { factory } = context;
      const message = error instanceof Error ? error.message : `${error}`;
      console.error(message);
      const thrown = factory.createNewExpression(factory.createIdentifier('Error'), undefined, [
        factory.createStringLiteral(message),
      ]);
      return factory.updateSourceFile(file, [factory.createThrowStatement(thrown), ...file.statements]);
    }
  };
}
