// Writes out the fields of a row that is spread or sent whole, as code to put in its place.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { hasDecorator } from '../typescript/syntax.js';
import { isFunction, literalOf, membersOf } from '../typescript/types.js';
import type { Leak } from './leaks.js';
import { isAbsent, isOpaque, passes, shapeOfType } from './values/types.js';

interface FieldList {
  code: string;
  /** How many fields it names. */
  size: number;
  /** The fields that hold objects, and would be reported in their turn. */
  omitted: string[];
  /** Whether the code can take the place of the finding's node. */
  fitsInPlace: boolean;
}

const isName = (key: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key);

/** A name or a chain of properties, which can be repeated without running anything twice. */
function isPath(ts: typeof TS, node: TS.Node): boolean {
  if (ts.isPropertyAccessExpression(node) || ts.isNonNullExpression(node)) return isPath(ts, node.expression);
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

function valueIn(ts: typeof TS, writer: TS.Node): TS.Node {
  if (ts.isPropertyAssignment(writer)) return writer.initializer;
  if (ts.isShorthandPropertyAssignment(writer)) return writer.name;
  return ts.isSpreadAssignment(writer) ? writer.expression : writer;
}

/** The one type of a value that may also be absent. */
function presentType(project: Project, type: TS.Type | undefined): TS.Type | undefined {
  const [only, other] = type ? membersOf(type).filter((member) => !isAbsent(project, member)) : [];
  return only && !other && !isOpaque(project, only) ? only : undefined;
}

/** Whether class-transformer hides a class or a property. */
export function isExcluded(project: Project, symbol: TS.Symbol | undefined): boolean {
  return hasDecorator(project, symbol, /\bExclude\(/);
}

function fieldsOf(project: Project, row: TS.Type): TS.Symbol[] {
  const { ts, checker } = project;
  return row.getProperties().filter((field) => {
    const modifiers = field.valueDeclaration ? ts.getCombinedModifierFlags(field.valueDeclaration) : 0;
    const isHidden =
      modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier || /^(#|__@)/.test(field.name);
    return (
      !isHidden &&
      !isExcluded(project, field) &&
      !(field.flags & ts.SymbolFlags.Accessor) &&
      !isFunction(project, checker.getTypeOfSymbol(field))
    );
  });
}

export function fieldListOf(project: Project, { thing, writer, allBut }: Leak): FieldList | undefined {
  const { ts, checker } = project;
  const written = valueIn(ts, writer);
  // In `out.author = row`, the finding stands at the target.
  const isTarget = ts.isBinaryExpression(writer.parent) && writer.parent.left === writer;
  const source = (isTarget ? [thing.node] : [written, thing.node]).find((node) => isPath(ts, node));
  const declared = source && checker.getTypeAtLocation(source);
  const type = presentType(project, declared);
  if (!source || !type || thing.doubt || thing.origin === 'field') return undefined;
  const isList = checker.isArrayType(type);
  const row = isList ? type.getNumberIndexType() : type;
  if (!row || presentType(project, row) !== row || shapeOfType(project, row) !== 'object') return undefined;

  // The value is an object that the code built, and the row lies somewhere inside it.
  if (literalOf(project, row)) return undefined;

  const fields = fieldsOf(project, row).filter(({ name }) => !allBut?.includes(name));
  const [plain, nested] = [true, false].map((isPlain) =>
    fields
      .filter((field) => passes(project, checker.getTypeOfSymbol(field)) === isPlain)
      .map(({ name }) => name),
  );
  if (!plain?.length || !nested) return undefined;
  const path = source.getText();
  const holder = isList ? 'item' : path;
  const members = plain
    .map((key) =>
      isName(key) ? `${key}: ${holder}.${key}` : `${JSON.stringify(key)}: ${holder}[${JSON.stringify(key)}]`,
    )
    .join(', ');
  const present = isList ? `${path}.map((item) => ({ ${members} }))` : `{ ${members} }`;
  const value = declared === type ? present : `${path} && ${present}`;

  const inPlace = (): string => {
    if (ts.isSpreadAssignment(writer)) return declared === type && !isList ? members : `...(${value})`;
    if (ts.isPropertyAssignment(writer) || ts.isShorthandPropertyAssignment(writer))
      return `${writer.name.getText()}: ${value}`;
    return ts.isArrowFunction(writer.parent) && value.startsWith('{') ? `(${value})` : value;
  };
  const fitsInPlace = source === written;
  return { code: fitsInPlace ? inPlace() : value, size: plain.length, omitted: nested, fitsInPlace };
}
