import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { builtInOwner, literalOf } from '../typescript/types.js';
import { type Form, OMITTED } from './forms.js';

const GIVE_A_TYPE = 'Declare or assert its type, or give the function a return type: Fields<Contract>.';

const BOOLEANS: Form[] = [true, false].map((value) => ({ kind: 'literal', value }));

const BOXES: Record<string, Form[]> = {
  String: [{ kind: 'string' }],
  Number: [{ kind: 'number' }],
  Boolean: BOOLEANS,
  BigInt: [{ kind: 'string', encoding: 'bigint' }],
};

/** `any`, `unknown`, `object`, `{}` and their like. */
function saysNothing(project: Project, type: TS.Type): boolean {
  const { ts, checker } = project;
  const { Any, Unknown, NonPrimitive, Instantiable, StringLike } = ts.TypeFlags;
  if (type.flags & (Any | Unknown | NonPrimitive | (Instantiable & ~StringLike))) return true;
  if (builtInOwner(project, type, 'hasOwnProperty') === 'Object' && type.getSymbol()?.name === 'Object')
    return true;
  const isEmpty =
    type.flags & ts.TypeFlags.Object && !type.getProperties().length && !literalOf(project, type);
  return Boolean(isEmpty) && checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias) === '{}';
}

/** The forms of a type that has nothing inside it to look at, or `undefined` for any other. */
export function primitiveFormsOf(project: Project, type: TS.Type): Form[] | undefined {
  const { checker } = project;
  const { TypeFlags } = project.ts;
  if (type.isIntersection()) {
    // A brand, as in `string & { __brand: 'UserId' }`, exists only for the checker.
    const branded = type.types.find(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
    return branded && primitiveFormsOf(project, branded);
  }
  if (saysNothing(project, type)) {
    const name = type.flags & TypeFlags.Any ? 'any' : checker.typeToString(type);
    return [{ kind: 'open', warning: `has the type ${name}`, fix: GIVE_A_TYPE }];
  }
  if (type.flags & TypeFlags.Never) return [];
  if (type.flags & TypeFlags.Null) return [{ kind: 'null' }];
  if (type.flags & (TypeFlags.VoidLike | TypeFlags.ESSymbolLike)) return [OMITTED];
  if (type.flags & TypeFlags.BooleanLiteral)
    return [{ kind: 'literal', value: checker.typeToString(type) === 'true' }];
  if (type.isLiteral()) {
    const { value } = type;
    return [
      {
        kind: 'literal',
        value: typeof value === 'object' ? `${value.negative ? '-' : ''}${value.base10Value}` : value,
      },
    ];
  }
  if (type.flags & TypeFlags.StringLike) return BOXES.String;
  if (type.flags & TypeFlags.NumberLike) return BOXES.Number;
  if (type.flags & TypeFlags.BigIntLike) return BOXES.BigInt;
  return BOXES[builtInOwner(project, type, 'valueOf') ?? ''];
}
