// Finds why a value has the type `any`, by following its declarations.
import type TS from 'typescript';
import { placeOf, type Project } from '../typescript/project.js';
import { returnedBy, rootOf } from '../typescript/syntax.js';
import { isInstalled } from '../typescript/paths.js';

interface Cause {
  /** It completes "... because". */
  because: string;
  fix: string;
}

/** The user wrote `any`, which ends the search with nothing to add. */
const WRITTEN = 'written';

type Finding = Cause | typeof WRITTEN | undefined;

class Search {
  private readonly seen = new Set<TS.Node>();

  constructor(private readonly project: Project) {}

  first(nodes: readonly (TS.Node | undefined)[]): Finding {
    for (const node of nodes) {
      if (!node || this.seen.has(node)) continue;
      this.seen.add(node);
      const found = this.at(node);
      if (found) return found;
    }
    return undefined;
  }

  private at(node: TS.Node): Finding {
    const { ts, checker } = this.project;
    if (node.kind === ts.SyntaxKind.AnyKeyword) return WRITTEN;
    if (ts.isIdentifier(node)) return this.name(node);
    if (ts.isPropertyAccessExpression(node)) return this.first([node.name, node.expression]);
    if (ts.isQualifiedName(node)) return this.first([node.right, node.left]);
    if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
      return this.module(node.argument.literal);
    if (ts.isShorthandPropertyAssignment(node))
      return this.symbol(checker.getShorthandAssignmentValueSymbol(node));
    if (ts.isBindingElement(node)) {
      const key = node.propertyName ?? node.name;
      const property =
        'text' in key ? checker.getTypeAtLocation(node.parent).getProperty(key.text) : undefined;
      return this.first([property?.declarations?.[0], rootOf(this.project, node)]);
    }
    if (ts.isParameter(node) && !node.type && !node.initializer) return this.untypedParameter(node);
    // A type's other members have nothing to do with this one.
    if (ts.isTypeLiteralNode(node)) return undefined;
    if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node))
      return this.first(node.heritageClauses ?? []);
    if (ts.isFunctionLike(node)) return this.first(node.type ? [node.type] : returnedBy(this.project, node));
    if (ts.isVariableDeclaration(node) && ts.isForOfStatement(node.parent.parent))
      return this.first([node.parent.parent.expression]);
    if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isPropertyDeclaration(node))
      return this.first([node.type ?? node.initializer]);
    if (ts.isPropertyAssignment(node)) return this.first([node.initializer]);
    if (ts.isTypeAliasDeclaration(node) || ts.isPropertySignature(node)) return this.first([node.type]);
    return ts.isSourceFile(node) ? undefined : node.forEachChild((child) => this.first([child]));
  }

  private name(node: TS.Identifier): Finding {
    const { ts, checker } = this.project;
    const symbol = checker.getSymbolAtLocation(node);
    const isType = ts.isTypeReferenceNode(node.parent) || ts.isExpressionWithTypeArguments(node.parent);
    if (!isType || symbol?.declarations?.length) return this.symbol(symbol);
    return {
      because: `the name ${node.text} at ${placeOf(node)} is not declared`,
      fix: 'Import it, or include the file that declares it in tsconfig.json.',
    };
  }

  /** An import is followed a step at a time, since any file on the way may be the one that is missing. */
  private symbol(symbol: TS.Symbol | undefined): Finding {
    const { ts, checker } = this.project;
    const declaration = symbol?.declarations?.[0];
    if (!symbol || !declaration) return undefined;
    if (!(symbol.flags & ts.SymbolFlags.Alias))
      return isInstalled(declaration.getSourceFile().fileName) ? undefined : this.first([declaration]);
    if (this.seen.has(declaration)) return undefined;
    this.seen.add(declaration);
    const statement = ts.findAncestor(
      declaration,
      (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
    );
    const from =
      statement && (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement))
        ? statement.moduleSpecifier
        : undefined;
    const target = checker.getImmediateAliasedSymbol(symbol);
    if (target?.declarations?.length || !from) return this.symbol(target);
    return (
      this.module(from) ?? {
        because: `${from.getText()}, imported at ${placeOf(from)}, does not export ${symbol.name}`,
        fix: 'Check the name. If that module is generated, as a Prisma client is, generate it first.',
      }
    );
  }

  /** A module that is missing, or one that passes on all of a missing one. */
  private module(specifier: TS.Node): Finding {
    const { ts, checker } = this.project;
    if (this.seen.has(specifier)) return undefined;
    this.seen.add(specifier);
    const file = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
    if (!file) {
      return {
        because: `TypeScript finds no types for ${specifier.getText()}, imported at ${placeOf(specifier)}`,
        fix: 'Install or generate it, with its types, or mend the path here or in tsconfig.json.',
      };
    }
    const passedOn =
      ts.isSourceFile(file) && !isInstalled(file.fileName)
        ? file.statements.filter(ts.isExportDeclaration)
        : [];
    return passedOn
      .map(
        ({ exportClause, moduleSpecifier }) =>
          !exportClause && moduleSpecifier && this.module(moduleSpecifier),
      )
      .find((found): found is Cause => typeof found === 'object');
  }

  /** A callback's parameter has its type from the call that it is given to. */
  private untypedParameter(parameter: TS.ParameterDeclaration): Finding {
    const { ts } = this.project;
    const written = ts.getJSDocType(parameter);
    if (written) return this.first([written]);
    const call = parameter.parent.parent;
    const given = ts.isCallExpression(call)
      ? [...(call.typeArguments ?? []), ...call.arguments.filter((argument) => argument !== parameter.parent)]
      : [];
    const receiver =
      ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression)
        ? [call.expression.expression]
        : [];
    if (given.length + receiver.length > 0) return this.first([...receiver, ...given]);
    return {
      because: `the parameter ${parameter.name.getText()} at ${placeOf(parameter)} has no type`,
      fix: 'Give it one, or in JavaScript a @param comment.',
    };
  }
}

/** `starts` are the declarations and the code that the value comes from, the nearest first. */
export function causeOfAny(project: Project, starts: (TS.Node | undefined)[]): Cause | undefined {
  const found = new Search(project).first(starts);
  return found === WRITTEN ? undefined : found;
}
