// Turns an expansion's text into nodes that tsc emits as if they had stood in the call's place.
//
// tsc decides by a node's `original` whether a name is an import or an export, which CommonJS must rewrite, and
// whether an access is a const enum's. So each name that an expansion takes from around it is given one.
import type TS from 'typescript';
import type { Position } from '../text/places.js';
import type { Piece } from './pieces.js';

type Compiler = typeof TS;

const NOWHERE = { pos: -1, end: -1 };

/** An expansion as TypeScript parses it. */
interface Parsed {
  piece: Piece;
  expression: TS.Expression;
  /** The uses of names that it does not declare. */
  free: Set<TS.Node>;
}

function nodesUnder(root: TS.Node, ts: Compiler): TS.Node[] {
  const nodes = [root];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

function isUse(node: TS.Node, ts: Compiler): node is TS.Identifier {
  const { parent } = node;
  if (!ts.isIdentifier(node)) return false;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return (
    !('name' in parent && parent.name === node) && !('propertyName' in parent && parent.propertyName === node)
  );
}

/** Parses a file's expansions as a program of their own, whose checker knows only the names that they declare. */
export function parsePieces(pieces: Piece[], file: TS.SourceFile, ts: Compiler): Parsed[] {
  const extension = file.languageVariant === ts.LanguageVariant.JSX ? 'tsx' : 'ts';
  // The function allows `await` and `yield`. The line break starts the code at a column of 0.
  const files = new Map(
    pieces.map((piece, index) => {
      const name = `/${index}.${extension}`;
      const text = `(async function* () { return (\n${piece.code}\n) })`;
      return [name, { piece, parsed: ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true) }];
    }),
  );
  const options = { noLib: true, noResolve: true, types: [], target: ts.ScriptTarget.Latest };
  const host = {
    ...ts.createCompilerHost(options),
    getSourceFile: (name: string) => files.get(name)?.parsed,
  };
  const checker = ts.createProgram([...files.keys()], options, host).getTypeChecker();
  return [...files.values()].map(({ piece, parsed }) => {
    const nodes = nodesUnder(parsed, ts);
    const returned = nodes.find(ts.isReturnStatement)?.expression;
    if (!returned || !ts.isParenthesizedExpression(returned)) throw new Error('An expansion did not parse');
    const free = nodes.filter(
      (node) => isUse(node, ts) && !checker.resolveName(node.text, node, ts.SymbolFlags.Value, false),
    );
    return { piece, expression: returned.expression, free: new Set(free) };
  });
}

interface Site {
  /** As earlier transformers have left it. */
  call: TS.Node;
  file: TS.SourceFile;
  /** What stands for a name, if it is one of the runtime's. */
  helper(name: string): TS.Expression | undefined;
}

/** Gives the offset in the user's file of each node of an expansion that stands for code there. */
function locator({ marks }: Piece, file: TS.SourceFile): (node: TS.Node) => number | undefined {
  const keyOf = ({ line, column }: Position): string => `${line}:${column}`;
  const lineStarts = file.getLineStarts();
  const offsets = new Map(
    marks.map(({ generated, original }) => [
      keyOf(generated),
      (lineStarts[original.line - 1] ?? 0) + original.column,
    ]),
  );
  return (node) => {
    // TypeScript counts lines from 0, and the first is the wrapping function's.
    const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
    return offsets.get(keyOf({ line, column: character }));
  };
}

function isImportOfLiteral(node: TS.Node, ts: Compiler): boolean {
  if (!ts.isCallExpression(node) || node.expression.kind !== ts.SyntaxKind.ImportKeyword) return false;
  return node.arguments.length === 1 && node.arguments.every(ts.isStringLiteralLike);
}

/** Finds the user's node that a node of an expansion is a copy of. */
function twinFinder(call: TS.Node, ts: Compiler): (node: TS.Node, offset?: number) => TS.Node | undefined {
  const nameOf = (node: TS.Node): string | undefined => {
    if (ts.isIdentifier(node)) return node.text;
    if (ts.isEnumDeclaration(node)) return node.name.text;
    const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    return isAccess || isImportOfLiteral(node, ts) ? node.getText().replace(/\s/g, '') : undefined;
  };
  const twins = new Map<string, TS.Node>();
  for (const node of nodesUnder(call, ts)) {
    const written = ts.getParseTreeNode(node);
    const name = written && nameOf(written);
    if (name) twins.set(`${written.getStart()} ${node.kind} ${name}`, node);
  }
  return (node, offset) => twins.get(`${offset} ${node.kind} ${nameOf(node)}`);
}

/** A name that the checker will look up from the call. */
function nameAt(call: TS.Node, { text }: TS.Identifier, ts: Compiler): TS.Node {
  return Object.assign(ts.factory.createIdentifier(text), {
    parent: ts.getOriginalNode(call),
    flags: ts.NodeFlags.None,
  });
}

export function graft(
  { piece, expression, free }: Parsed,
  site: Site,
  context: TS.TransformationContext,
  ts: Compiler,
): TS.Node {
  const { call, file } = site;
  const offsetOf = locator(piece, file);
  const twinOf = twinFinder(call, ts);
  // Read first, since a node's place and text are gone once it is detached.
  const nodes = nodesUnder(expression, ts).map((node) => {
    const offset = offsetOf(node);
    return { node, offset, twin: twinOf(node, offset) };
  });

  const substitutes = new Map<TS.Node, TS.Node>();
  for (const { node, offset, twin } of nodes) {
    // Printed from its fields, and not from the text of the user's file.
    Object.assign(node, NOWHERE, { flags: node.flags | ts.NodeFlags.Synthesized, parent: undefined });
    ts.forEachChild(
      node,
      () => undefined,
      (list) => void Object.assign(list, NOWHERE),
    );
    if (offset !== undefined) ts.setSourceMapRange(node, { pos: offset, end: -1 });
    if (!ts.isIdentifier(node)) {
      // Only the checker knows an enum's values, and Nest has resolved the path alias in an `import()`.
      if (twin && (ts.isEnumDeclaration(twin) || ts.isCallExpression(twin))) substitutes.set(node, twin);
      else if (twin) ts.setOriginalNode(node, twin);
    } else if (free.has(node)) {
      const helper = site.helper(node.text);
      if (helper) substitutes.set(node, helper);
      else ts.setOriginalNode(node, twin ?? nameAt(call, node, ts));
    }
  }
  const visit = (node: TS.Node): TS.Node => substitutes.get(node) ?? ts.visitEachChild(node, visit, context);
  return ts.setSourceMapRange(visit(expression), call);
}
