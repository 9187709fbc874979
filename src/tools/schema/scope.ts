// What the code behind a value knows and its type does not.
import type TS from 'typescript';
import { isCallOf } from '../typescript/declarations.js';
import type { Project } from '../typescript/project.js';
import { branchesOf, isInGenericFunction, referentOf, returnedBy, rootOf } from '../typescript/syntax.js';
import { literalOf, membersOf } from '../typescript/types.js';
import { type Dto, dtoOf } from './dtos.js';

/** A piece of code, with the locals and helpers that it uses. */
export class Scope {
  /** The DTOs that it names. A wrapper's type says what it writes, but not which DTO it came from. */
  readonly dtos: Dto[] = [];
  /** What it gives to `json`, by the type of the call. */
  readonly jsonValues = new Map<TS.Type, TS.Expression>();
  private readonly absorbed = new Map<object, TS.Type[]>();
  private readonly seen = new Set<TS.Node>();

  constructor(
    private readonly project: Project,
    root: TS.Node,
  ) {
    this.visit(root);
  }

  /**
   * The checker types `isAdmin ? admin : user` as `user` alone if `admin` only adds fields. These are the
   * types that it dropped in favour of this one, and that may be written all the same.
   */
  absorbedBy(type: TS.Type): TS.Type[] {
    return this.absorbed.get(this.identityOf(type)) ?? [];
  }

  /** A literal's type is copied as it is widened, but its syntax stays. */
  private identityOf(type: TS.Type): object {
    return literalOf(this.project, type) ?? type;
  }

  private visit(node: TS.Node): void {
    if (this.seen.has(node)) return;
    this.seen.add(node);
    if (this.project.ts.isIdentifier(node)) this.follow(referentOf(this.project, node));
    else if (isCallOf(this.project, 'json', node)) this.noteJson(node);
    else this.noteChoice(node);
    node.forEachChild((child) => this.visit(child));
  }

  private follow(symbol: TS.Symbol | undefined): void {
    const { ts } = this.project;
    const dto = dtoOf(this.project, symbol);
    const declaration = symbol?.valueDeclaration;
    if (dto) {
      if (!this.dtos.some((known) => known.symbol === dto.symbol)) this.dtos.push(dto);
    } else if (declaration && !declaration.getSourceFile().isDeclarationFile) {
      const origin = rootOf(this.project, declaration);
      if (ts.isVariableDeclaration(origin) || ts.isPropertyDeclaration(origin) || ts.isFunctionLike(origin)) {
        // Behind an annotation lies the rest of the application, and nothing that the type depends on.
        this.visit(origin.type ?? origin);
      } else if (ts.isPropertyAssignment(origin)) {
        this.visit(origin.initializer);
      }
    }
  }

  private noteJson(call: TS.CallExpression): void {
    const [value] = call.arguments;
    if (value) this.jsonValues.set(this.project.checker.getTypeAtLocation(call), value);
  }

  private noteChoice(node: TS.Node): void {
    const { ts, checker } = this.project;
    const choices = ts.isFunctionLike(node)
      ? returnedBy(this.project, node)
      : ts.isArrayLiteralExpression(node)
        ? node.elements
        : branchesOf(this.project, node);
    if (choices.length < 2 || isInGenericFunction(this.project, node)) return;
    const whole = ts.isFunctionLike(node)
      ? checker.getSignatureFromDeclaration(node)?.getReturnType()
      : ts.isArrayLiteralExpression(node)
        ? checker.getTypeAtLocation(node).getNumberIndexType()
        : checker.getTypeAtLocation(node);
    const kept = this.objectsIn(whole);
    for (const choice of choices.flatMap((expression) =>
      this.objectsIn(checker.getTypeAtLocation(expression)),
    )) {
      if (kept.some((type) => this.identityOf(type) === this.identityOf(choice))) continue;
      for (const type of kept.filter((wider) => checker.isTypeAssignableTo(choice, wider))) {
        this.absorbed.set(this.identityOf(type), [...this.absorbedBy(type), choice]);
      }
    }
  }

  private objectsIn(type: TS.Type | undefined): TS.Type[] {
    const { ts, checker } = this.project;
    const settled = type && checker.getAwaitedType(type);
    const flags = ts.TypeFlags.Object | ts.TypeFlags.Intersection;
    return settled ? membersOf(settled).filter((member) => member.flags & flags) : [];
  }
}
