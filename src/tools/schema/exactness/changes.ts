// Finds the literals that a file gives more keys, or puts another object in the place of, after they are built.
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { referentOf, unwrap, valueOf } from '../../typescript/syntax.js';
import { literalOf, membersOf } from '../../typescript/types.js';
import { type Literal, literalsIn, posedAs } from './literals.js';

/** Functions of `Object`, `Reflect` and libraries such as lodash, that write to their first argument. */
const WRITES_TO_FIRST =
  /^(assign(In)?|extend|merge|defaults(Deep)?|set|defineProperty|defineProperties)(With)?$/;

/** Methods that put their last arguments among the items of a list, a Set or a Map. */
const ADDS_ITEMS = /^(push|unshift|splice|concat|fill|add|set)$/;

interface Write {
  target: TS.Expression;
  /** `undefined` if it may be any. */
  keys: string[] | undefined;
}

function eachNode(root: TS.Node, visit: (node: TS.Node) => void): void {
  visit(root);
  root.forEachChild((child) => eachNode(child, visit));
}

export class Changes {
  private readonly byFile = new Map<TS.SourceFile, Set<Literal>>();
  private readonly byFunction = new Map<TS.Node, Write[]>();

  constructor(private readonly project: Project) {}

  in(file: TS.SourceFile): Set<Literal> {
    const known = this.byFile.get(file);
    if (known) return known;
    const changed = new Set<Literal>();
    eachNode(file, (node) => {
      const extended = this.writesAt(node).flatMap((write) => this.extendedBy(write));
      for (const literal of [...extended, ...this.replacedAt(node)]) changed.add(literal);
    });
    this.byFile.set(file, changed);
    return changed;
  }

  private isAssignment(node: TS.Node): node is TS.BinaryExpression {
    const { ts } = this.project;
    return (
      ts.isBinaryExpression(node) &&
      /^(\?\?|\|\||&&)?=$/.test(ts.tokenToString(node.operatorToken.kind) ?? '')
    );
  }

  private writesAt(node: TS.Node): Write[] {
    const { ts, checker } = this.project;
    if (ts.isCallExpression(node)) return this.writesOfCall(node);
    const left = this.isAssignment(node) ? unwrap(this.project, node.left) : node;
    if (left === node) return [];
    if (ts.isPropertyAccessExpression(left)) return [{ target: left.expression, keys: [left.name.text] }];
    if (!ts.isElementAccessExpression(left)) return [];
    const type = checker.getTypeAtLocation(unwrap(this.project, left.argumentExpression));
    const keys = membersOf(checker.getBaseConstraintOfType(type) ?? type);
    const isListed = keys.every((key) => key.isStringLiteral() || key.isNumberLiteral());
    return [{ target: left.expression, keys: isListed ? keys.map(({ value }) => String(value)) : undefined }];
  }

  private writesOfCall(call: TS.CallExpression): Write[] {
    const { ts, checker } = this.project;
    const [first] = call.arguments;
    if (!first) return [];
    const fn = checker.getTypeAtLocation(call.expression).getCallSignatures().at(-1)?.declaration;
    if (!fn || !ts.isFunctionLike(fn) || !('body' in fn) || !fn.body) {
      const name = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
      return ts.isIdentifier(name) && WRITES_TO_FIRST.test(name.text)
        ? [{ target: first, keys: undefined }]
        : [];
    }
    return this.writesOfFunction(fn).flatMap(({ target, keys }) => {
      const declarations = this.aliasesOf(target).map(
        (alias) => referentOf(this.project, alias)?.valueDeclaration,
      );
      const argument =
        call.arguments[fn.parameters.findIndex((parameter) => declarations.includes(parameter))];
      return argument ? [{ target: argument, keys }] : [];
    });
  }

  private writesOfFunction(fn: TS.Node): Write[] {
    const known = this.byFunction.get(fn);
    if (known) return known;
    // A function that calls itself finds this list empty.
    this.byFunction.set(fn, []);
    const writes = new Map<string, Write>();
    eachNode(fn, (node) => {
      for (const write of this.writesAt(node)) writes.set(`${write.target.pos} ${write.keys}`, write);
    });
    this.byFunction.set(fn, [...writes.values()]);
    return [...writes.values()];
  }

  /** An expression, and what it was given by way of variables, whatever type those claim. */
  private aliasesOf(expression: TS.Expression): TS.Expression[] {
    const { ts } = this.project;
    const aliases = new Set([unwrap(this.project, expression)]);
    for (const alias of aliases) {
      const declaration = ts.isIdentifier(alias)
        ? referentOf(this.project, alias)?.valueDeclaration
        : undefined;
      const value =
        declaration && ts.isVariableDeclaration(declaration) && valueOf(this.project, declaration);
      if (value) aliases.add(value);
    }
    return [...aliases];
  }

  private extendedBy({ target, keys }: Write): Literal[] {
    const { project } = this;
    const types = this.aliasesOf(target).flatMap((alias) =>
      membersOf(project.checker.getTypeAtLocation(alias)),
    );
    return types.flatMap((type) => {
      const literal = literalOf(project, type);
      if (!literal || keys?.every((key) => type.getProperty(key))) return [];
      // Unknown keys may also replace the objects that it holds.
      return keys ? [literal] : literalsIn(project, type);
    });
  }

  /** `view = row.view` and `views.push(row.view)` need only a type that fits. */
  private replacedAt(node: TS.Node): Literal[] {
    const { project } = this;
    const { ts, checker } = project;
    const isMethodCall =
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      ADDS_ITEMS.test(node.expression.name.text);
    const values = isMethodCall ? node.arguments : this.isAssignment(node) ? [node.right] : [];
    return values.flatMap((value) => {
      const given = checker.getTypeAtLocation(unwrap(project, value));
      const isObject = membersOf(given).some(
        ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection | ts.TypeFlags.Any),
      );
      const expected = isObject && !/^\[\s*\]$/.test(value.getText()) && checker.getContextualType(value);
      return expected ? posedAs(project, expected, given) : [];
    });
  }
}
