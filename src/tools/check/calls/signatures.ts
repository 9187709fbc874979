// What the signature of an unseen function says of the use that it makes of its arguments.
import type TS from 'typescript';
import type { Project } from '../../typescript/project.js';
import { intersectedIn, membersOf, propertyType } from '../../typescript/types.js';
import { rowsIn } from '../values/objects.js';
import { isDisguised } from '../values/rows.js';
import { type Call, type Thing } from '../values/things.js';
import { isOpaque, isPrimitive, itemTypesOf } from '../values/types.js';

/** The overload that a call uses, with its own type parameters left open. */
export function signatureFor(call: Call, signatures: readonly TS.Signature[]): TS.Signature | undefined {
  const { ts, checker } = call.frame.analysis.project;
  if (signatures.length < 2 || !ts.isCallOrNewExpression(call.node))
    return signatures[1] ? undefined : signatures[0];
  const chosen = checker.getResolvedSignature(call.node)?.declaration;
  return signatures.find(({ declaration }) => declaration === chosen);
}

/** Code that takes whatever object it is given can only go through its keys. */
function takesAnyObject(project: Project, parameter: TS.Type): boolean {
  return membersOf(parameter).some((type) => {
    if (isPrimitive(project, type)) return false;
    const items = project.checker.isArrayType(type) ? itemTypesOf(project, type) : undefined;
    if (items)
      return items.flatMap(membersOf).some((item) => !isPrimitive(project, item) && isVague(project, item));
    return isVague(project, type);
  });
}

function isVague(project: Project, type: TS.Type): boolean {
  if (intersectedIn(type).some((part) => isOpaque(project, part))) return true;
  return !type.getProperties().length || !!type.getStringIndexType() || !!itemTypesOf(project, type);
}

/** Whether each row goes to a parameter that names its fields, as in `urlOf(post: Post)`. */
export function isWrittenForRows(call: Call, signature: TS.Signature | undefined): boolean {
  const { project } = call.frame.analysis;
  const fits = (thing: Thing, type: TS.Type | undefined, level: number): boolean => {
    const rows = rowsIn([thing], call);
    if (!rows.length) return true;
    if (!type || level > 4 || rows.some(isDisguised) || takesAnyObject(project, type)) return false;
    if (thing.kind !== 'built') return true;
    const holder = type.getNonNullableType();
    return thing.cell.entries().every(({ key, thing: inner, allBut }) => {
      if (thing.shape === 'list') return fits(inner, holder.getNumberIndexType(), level + 1);
      return fits(inner, allBut ? type : key ? propertyType(project, holder, key) : undefined, level + 1);
    });
  };
  const hasRest = !!signature?.declaration?.parameters.some(
    (each) => 'dotDotDotToken' in each && each.dotDotDotToken,
  );
  return [...call.args, call.rest].every((value, index) => {
    const parameter = index < call.args.length ? signature?.parameters[index] : undefined;
    // `map` also passes an index and the list, which a function of one parameter does not see.
    if (signature && !signature.parameters[index] && !hasRest) return true;
    return value.every((thing) => fits(thing, parameter && project.checker.getTypeOfSymbol(parameter), 0));
  });
}
