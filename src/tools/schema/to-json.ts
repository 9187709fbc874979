// What a type's `toJSON` gives when it is called as `JSON.stringify` calls it: with a key, and no type argument.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { membersOf } from '../typescript/types.js';

interface Conversion {
  result: TS.Type;
  declaration: TS.Node | undefined;
}

/** An overload that needs options is for another caller. */
function takesKey({ ts, checker }: Project, signature: TS.Signature): boolean {
  const [first] = signature.parameters;
  const declaration = first?.valueDeclaration;
  if (!first || !declaration || !ts.isParameter(declaration)) return true;
  if (declaration.dotDotDotToken || checker.isOptionalParameter(declaration)) return true;
  const { StringLike, Any, Unknown } = ts.TypeFlags;
  return membersOf(checker.getTypeOfSymbol(first)).some(({ flags }) => flags & (StringLike | Any | Unknown));
}

/** The result, unless it hangs on a type parameter that has nothing to fall back on. */
function resultOf(signature: TS.Signature): TS.Type | undefined {
  const result = signature.getReturnType();
  if (!signature.typeParameters?.length) return result;
  // Mongoose's `FlattenMaps` makes objects of Maps, as writing them does.
  const bare = result.aliasSymbol?.name === 'FlattenMaps' ? result.aliasTypeArguments?.[0] : result;
  const parameter = signature.typeParameters.find((each) => each === bare);
  return parameter && (parameter.getDefault() ?? parameter.getConstraint());
}

export function conversionOf(project: Project, type: TS.Type): Conversion | undefined {
  const method = type.getProperty('toJSON');
  const signatures = method
    ? project.checker.getTypeOfSymbol(method).getNonNullableType().getCallSignatures()
    : [];
  const signature = signatures.find((each) => takesKey(project, each) && resultOf(each)) ?? signatures[0];
  return (
    signature && {
      result: resultOf(signature) ?? signature.getReturnType(),
      declaration: signature.declaration,
    }
  );
}
