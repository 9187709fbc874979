// Tells an enum of flags, whose values may be combined, from one that lists all that it can hold.
import type TS from 'typescript';
import { isInstalled } from '../typescript/paths.js';
import type { Project } from '../typescript/project.js';
import { nodesIn } from '../typescript/syntax.js';
import { membersOf } from '../typescript/types.js';

function isBitwise({ ts }: Project, node: TS.Node): node is TS.BinaryExpression {
  return (
    ts.isBinaryExpression(node) && /^([|&^]|<<)=?$/.test(ts.tokenToString(node.operatorToken.kind) ?? '')
  );
}

export class Flags {
  private combined: Set<TS.Node> | undefined;

  constructor(private readonly project: Project) {}

  /** The members of a union that together make up a whole enum of flags. */
  among(types: TS.Type[]): TS.Type[] {
    const enums = new Set(types.flatMap((type) => this.enumOf(type) ?? []));
    return [...enums].flatMap((declaration) => {
      const members = membersOf(this.project.checker.getTypeAtLocation(declaration));
      const isWhole = members.length > 1 && members.every((member) => types.includes(member));
      return isWhole && this.holdsFlags(declaration, members) ? members : [];
    });
  }

  private enumOf(type: TS.Type): TS.EnumDeclaration | undefined {
    const member = type.getSymbol()?.valueDeclaration;
    return member && this.project.ts.isEnumMember(member) && type.isNumberLiteral()
      ? member.parent
      : undefined;
  }

  private holdsFlags(declaration: TS.EnumDeclaration, members: TS.Type[]): boolean {
    if (!members.every((member) => member.isNumberLiteral())) return false;
    const initializers = declaration.members.flatMap(({ initializer }) => initializer ?? []);
    if (initializers.some((value) => isBitwise(this.project, value) || /^0b|\*\*/i.test(value.getText())))
      return true;

    const values = members.map(({ value }) => value).filter((value) => value !== 0);
    const bits = values.filter((value) => Number.isInteger(Math.log2(value)) && value >= 1);
    // 1, 2, 3, 4 is a count, and 1, 2 may be either.
    const isDoubling = bits.length >= 3 && bits.length === values.length;
    if (isDoubling || (bits.length === values.length && /(Flags?|Bits|Mask)$/.test(declaration.name.text)))
      return true;
    return bits.length >= 2 && (this.combined ??= this.findCombined()).has(declaration);
  }

  /** The enums on which the project uses a bitwise operator. */
  private findCombined(): Set<TS.Node> {
    const { program, checker } = this.project;
    const operands = program
      .getSourceFiles()
      .filter(({ fileName }) => !isInstalled(fileName))
      .flatMap((file) => nodesIn(file, (node) => isBitwise(this.project, node)))
      .flatMap(({ left, right }) => [left, right]);
    const types = operands.flatMap((operand) => membersOf(checker.getTypeAtLocation(operand)));
    return new Set(types.flatMap((type) => this.enumOf(type) ?? []));
  }
}
