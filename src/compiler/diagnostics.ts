import type { NodePath } from '@babel/core';

/** Every build error. The codes are stable, and `docs/errors.md` lists them. */
const CATALOGUE = {
  NOT_CALLED: (name: string) => ({
    cause: `The build replaces each call of ${name} with generated code, so it cannot be stored or passed as a value.`,
    fix: `Call it here: ${name}(...). To share it, import it in each file that calls it.`,
  }),
  UNKNOWN_IMPORT: (name: string) => ({
    cause: `impl_dto.macro has no export named ${name}.`,
    fix: 'Check the spelling. Field mappers, such as mapper and stateful, are in impl_dto.macro/fn.',
  }),
  ARGUMENT_COUNT: (count: string) => ({
    cause: `impl_dto takes one argument, a function, and was given ${count}.`,
    fix: 'Write impl_dto((model) => ({ id: model.id })).',
  }),
  NOT_A_FUNCTION: () => ({
    cause:
      'impl_dto takes a function that turns a row (the model) into what you send, but this is not a function.',
    fix: 'Write impl_dto((model) => ({ id: model.id })).',
  }),
  GENERATOR: () => ({
    cause: 'The function in impl_dto(...) returns one result for one row, so it cannot be a generator.',
    fix: 'Return the result. To send many rows, write new YourDto.Vec(rows) or new YourDto.Stream(rows).',
  }),
  TOO_MANY_PARAMETERS: () => ({
    cause:
      'The function in impl_dto(...) is called with two arguments, the row and a context, so this parameter would never be set.',
    fix: 'Put everything else in the second argument: (model, { viewer, locale }) => ...',
  }),
  NO_RETURN: () => ({
    cause: 'These braces are a block, not an object, so the function returns nothing.',
    fix: 'Put the object in parentheses: (model) => ({ id: model.id }).',
  }),
  MODEL_SPREAD: (name: string) => ({
    cause: `Spreading ${name} would send every column of the row, including secrets and any column that is added later.`,
    fix: `List the fields to send: { id: ${name}.id }.`,
  }),
  WRAPPER_SPREAD: (name: string) => ({
    cause: `An instance of ${name} computes its fields only when it is serialized, so spreading it copies none of them.`,
    fix: `Spread its data: ...new ${name}(model).toJSON().`,
  }),
  VIA_ARGUMENTS: () => ({
    cause: 'via takes a value and a function to map it with.',
    fix: 'Write via(user.name, (name) => name.trim()).',
  }),
  TYPE_ARGUMENTS: () => ({
    cause:
      'impl_mapper takes two type arguments, the source and the destination. If you wrote them, another tool may have stripped the types first.',
    fix: 'Write impl_mapper<User, Person>(), and run the macro on the TypeScript source, before tsc, tsx or SWC.',
  }),
  RULES_NOT_LITERAL: () => ({
    cause:
      'The rules are read at build time, so they must be one object literal with no spread or computed key.',
    fix: "Write them in the call: impl_mapper<User, Person>({ name: 'full_name' }).",
  }),
  BAD_RULE: (field: string) => ({
    cause: `The rule for ${field} is not in a form that impl_mapper supports.`,
    fix: "Write 'field', { from: 'field', with: (value) => ... }, the same with ifPresent, { compute: (source) => ... } or null.",
  }),
  UNKNOWN_FIELD: (field: string) => ({
    cause: `The destination has no field named ${field} that can be set.`,
    fix: "A rule's key is a field of the destination: check the spelling. For a getter with no setter, the only rule is null.",
  }),
  REQUIRED_FIELD: (field: string) => ({
    cause: `The rule null leaves ${field} unset, but this file does not declare it optional.`,
    fix: `Make it optional, or give it a value: ${field}: { compute: () => ... }.`,
  }),
  DESTINATION_IMPORTED: (what: string) => ({
    cause: `The destination is ${what}. impl_mapper reads types only from the file that calls it, because build tools cache each file by its content.`,
    fix: "Move the mapper to the type's file, or name the fields here, as Pick<Imported, 'a' | 'b'>. With Pick, an object inside a field is copied whole, so give such a field a rule.",
  }),
  DESTINATION_UNION: (what: string) => ({
    cause: `The destination is ${what}, so impl_mapper cannot tell which fields to copy.`,
    fix: 'Make a mapper for each member, and choose between them in a function.',
  }),
  DESTINATION_CLASS: (what: string) => ({
    cause: `The destination is ${what}, so impl_mapper cannot construct it.`,
    fix: "Map to its fields, as Pick<Class, 'a' | 'b'>, and make the instance from those.",
  }),
  DESTINATION_METHOD: (what: string) => ({
    cause: `The destination is ${what}, but impl_mapper copies only data.`,
    fix: 'Leave the method out with Omit, give it a rule, or map to a class that has it.',
  }),
  DESTINATION_UNREADABLE: (what: string) => ({
    cause: `The destination is ${what}, so impl_mapper cannot list its fields.`,
    fix: "Write the fields out in an interface, or name them: Pick<Type, 'a' | 'b'>.",
  }),
  FIELD_UNREADABLE: (what: string) => ({
    cause: `The field ${what}, so impl_mapper cannot tell which of its fields to copy.`,
    fix: "Write its type out in this file, or give the top-level field that holds it a rule: { from: 'field', with: (value) => ... }.",
  }),
} satisfies Record<string, (subject: string) => { cause: string; fix: string }>;

export type DiagnosticCode = keyof typeof CATALOGUE;

interface Diagnostic {
  code: DiagnosticCode;
  /** The line counts from 1 and the column from 0, as bundlers expect. */
  loc: { line: number; column: number };
  message: string;
}

/** All the mistakes of one file. babel-plugin-macros passes an error on untouched only under this name. */
class MacroError extends Error {
  override name = 'MacroError';
  readonly code: DiagnosticCode;
  readonly loc: Diagnostic['loc'];

  constructor(first: Diagnostic, rest: Diagnostic[]) {
    super([first, ...rest].map(({ message }) => message).join('\n\n'));
    this.code = first.code;
    this.loc = first.loc;
  }
}

export class Diagnostics {
  private readonly found = new Map<NodePath, Diagnostic>();

  /** `subject` is what the message is about: a name, mostly. */
  report(code: DiagnosticCode, path: NodePath, subject = ''): void {
    const { cause, fix } = CATALOGUE[code](subject);
    const { line = 0, column = 0 } = path.node.loc?.start ?? {};
    const framed = path.buildCodeFrameError(`${code} (${line}:${column + 1}): ${cause}`).message;
    this.found.set(path, { code, loc: { line, column }, message: `${framed}\nFix: ${fix}` });
  }

  throwIfAny(): void {
    const [first, ...rest] = [...this.found.values()].sort(
      (a, b) => a.loc.line - b.loc.line || a.loc.column - b.loc.column,
    );
    if (first) throw new MacroError(first, rest);
  }
}
