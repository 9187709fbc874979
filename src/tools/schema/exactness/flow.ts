// Follows a piece of code's values, and not its types, to the literals that they were built by.
import type TS from 'typescript';
import { isCallOf, isDtoClass } from '../../typescript/declarations.js';
import type { Project } from '../../typescript/project.js';
import { branchesOf, referentOf, returnedBy, rootOf, unwrap } from '../../typescript/syntax.js';
import { type Literal, literalsIn, posedAs } from './literals.js';

export class Flow {
  readonly built = new Set<Literal>();
  /** The literals whose type is also that of a value from elsewhere, such as the model. */
  readonly borrowed = new Set<Literal>();
  readonly files = new Set<TS.SourceFile>();
  private readonly seen = new Set<TS.Node>();

  /** Only the outermost flow looks into choices, each with a flow of its own. */
  constructor(
    private readonly project: Project,
    root: TS.Node,
    private readonly isOutermost = true,
  ) {
    this.visit(root);
  }

  private visit(node: TS.Node | undefined): void {
    const { ts, checker } = this.project;
    if (!node || this.seen.has(node) || ts.isTypeNode(node)) return;
    this.seen.add(node);
    this.files.add(node.getSourceFile());
    if (ts.isObjectLiteralExpression(node)) this.built.add(node);
    else if (ts.isIdentifier(node)) this.follow(node);
    else if (node.kind === ts.SyntaxKind.ThisKeyword) this.noteForeign(node);
    else if (ts.isCallExpression(node)) this.noteCall(node);
    else if (ts.isAssertionExpression(node)) this.noteClaim(checker.getTypeAtLocation(node), node.expression);
    else if (this.isOutermost) this.noteChoice(node);
    // What a declaration is called is no use of it.
    const name =
      ts.isShorthandPropertyAssignment(node) || ts.isExpression(node) ? undefined : Reflect.get(node, 'name');
    node.forEachChild((child) => void (child !== name && this.visit(child)));
  }

  private borrow(literals: Literal[]): void {
    for (const literal of literals) this.borrowed.add(literal);
  }

  private follow(name: TS.Identifier): void {
    const { ts, checker } = this.project;
    const symbol = referentOf(this.project, name);
    const declaration = symbol?.valueDeclaration && rootOf(this.project, symbol.valueDeclaration);
    if (!symbol || !declaration || declaration.getSourceFile().isDeclarationFile) return;
    const type = checker.getTypeOfSymbol(symbol);
    if (isDtoClass(type)) return;
    if (ts.isParameter(declaration)) {
      // A callback's parameter holds what its caller's other arguments do.
      const isModel = isCallOf(this.project, 'impl_dto', declaration.parent.parent);
      if (isModel || declaration.type || declaration.initializer || ts.getJSDocType(declaration))
        this.noteForeign(name);
    } else if (ts.isVariableDeclaration(declaration)) {
      this.followVariable(declaration);
    } else if (ts.isFunctionLike(declaration)) {
      this.followFunction(declaration);
    } else if (ts.isExportAssignment(declaration) || declaration.getSourceFile().fileName.endsWith('.json')) {
      if (!ts.isPropertyAssignment(declaration)) this.visit(declaration);
    } else if (ts.isPropertyDeclaration(declaration) || ts.isPropertyAssignment(declaration)) {
      // Any other field is reached through its object, which may be a row.
      const isStatic = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static;
      if (isStatic || type.getCallSignatures().length > 0) this.visit(declaration.initializer);
    }
  }

  private followVariable({ type, initializer, parent }: TS.VariableDeclaration): void {
    const { ts, checker } = this.project;
    if (type && initializer) this.noteClaim(checker.getTypeFromTypeNode(type), initializer);
    else if (type) this.borrow(literalsIn(this.project, checker.getTypeFromTypeNode(type)));
    if (ts.isForOfStatement(parent.parent)) return this.visit(parent.parent.expression);
    // `let view;` and `const views = []` have their types from the statements that follow.
    const isFilledLater = !type && /^(\[\s*\]|null|undefined)$/.test(initializer?.getText() ?? 'undefined');
    this.visit(isFilledLater ? parent.parent.parent : initializer);
  }

  private followFunction(fn: TS.SignatureDeclaration): void {
    const { checker } = this.project;
    // Behind an annotation lies the rest of the application.
    if (fn.type) this.borrow(literalsIn(this.project, checker.getTypeFromTypeNode(fn.type)));
    else this.visit(fn);
  }

  /** Only the part that is read counts: `row.name` does not bring `row.prefs` in. */
  private noteForeign(root: TS.Node): void {
    const { ts, checker } = this.project;
    let read = root;
    for (let outer = read.parent; ; outer = read.parent) {
      const isAccess =
        ts.isPropertyAccessExpression(outer) ||
        ts.isElementAccessExpression(outer) ||
        ts.isNonNullExpression(outer);
      const isCalled = ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
      if (!isAccess || Reflect.get(outer, 'expression') !== read || isCalled) break;
      read = outer;
    }
    const isGetter = (checker.getSymbolAtLocation(read)?.flags ?? 0) & ts.SymbolFlags.Accessor;
    if (!isGetter) this.borrow(literalsIn(this.project, checker.getTypeAtLocation(read)));
  }

  private noteClaim(declared: TS.Type, value: TS.Expression): void {
    this.borrow(posedAs(this.project, declared, this.project.checker.getTypeAtLocation(value)));
  }

  /** `load(key, defaults)` has the type of `defaults`, and may give anything. */
  private noteCall(call: TS.CallExpression): void {
    const { ts, checker } = this.project;
    const fn = checker.getResolvedSignature(call)?.declaration;
    if (!fn || !ts.isFunctionLike(fn)) return;
    if (!fn.type) return this.visit(fn);
    const promised = checker.getTypeFromTypeNode(fn.type);
    if (!promised.isTypeParameter() || this.project.program.isSourceFileDefaultLibrary(fn.getSourceFile()))
      return;
    const returned = returnedBy(this.project, fn);
    const result = checker.getTypeAtLocation(call);
    const isArgument =
      call.arguments.length > 1 &&
      call.arguments.some((each) => checker.getTypeAtLocation(each).getSymbol() === result.getSymbol());
    const isMadeUp = returned.some(
      (value) => checker.getTypeAtLocation(unwrap(this.project, value)) !== promised,
    );
    if (returned.length > 0 ? isMadeUp : isArgument) this.borrow(literalsIn(this.project, result));
  }

  /** In `(await find()).prefs ?? defaults`, one side builds the literal and the other only has its type. */
  private noteChoice(node: TS.Node): void {
    const { ts, checker } = this.project;
    for (const branch of branchesOf(this.project, node).filter((each) => !ts.isIdentifier(each))) {
      const literals = literalsIn(this.project, checker.getTypeAtLocation(branch));
      const own = literals.length > 0 ? new Flow(this.project, branch, false).built : undefined;
      this.borrow(literals.filter((literal) => !own?.has(literal)));
    }
  }
}
