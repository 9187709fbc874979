// The form of an object. A type lists the keys that an object has at least; only a literal shows them all.
import type TS from 'typescript';
import { literalOf, membersOf } from '../typescript/types.js';
import { docsOfField } from './comments.js';
import { libraryClassOf, mayBeBrand } from './doubts.js';
import { type Field, fieldOf, type Form, hasOnly, type ObjectForm, OMITTED } from './forms.js';
import { isAddedByMongoose } from './mongoose.js';
import { keysSetBy, writtenProperties } from './properties.js';
import type { ValueReader } from './values.js';

const contentsOf = (form: Form): Form[] =>
  form.kind === 'ref' && form.definition.isDto ? form.definition.read().forms : [form];

function ownField(
  reader: ValueReader,
  owner: TS.Type,
  property: TS.Symbol,
  code: TS.Node | undefined,
): Field {
  const { ts, checker } = reader.project;
  const declaration = property.declarations?.length === 1 ? property.declarations[0] : undefined;
  const literal = declaration && ts.isObjectLiteralExpression(declaration.parent) && declaration.parent;
  const origin = literal && reader.source.origin ? { origin: declaration } : {};
  const place = reader.placeOfField(owner, property.name, code);
  const forms = reader.from({ ...origin, place, declaration: property.declarations?.[0] }, () =>
    reader.read(checker.getTypeOfSymbol(property), code && literal ? declaration : code),
  );
  return { name: property.name, forms, ...docsOfField(reader.project, property) };
}

/** A field that came by `...new X(model).toJSON()` is X's, though its type no longer tells a date from text. */
function spreadField(
  reader: ValueReader,
  name: string,
  literal: TS.ObjectLiteralExpression,
): Field | undefined {
  const { ts, checker } = reader.project;
  const [spread, ...rivals] = literal.properties.filter((member) =>
    keysSetBy(reader.project, member).includes(name),
  );
  if (!spread || rivals.length || !ts.isSpreadAssignment(spread)) return undefined;
  const [type, ...others] = membersOf(checker.getTypeAtLocation(spread.expression)).filter((member) =>
    member.getProperty(name),
  );
  const [source, ...alternatives] =
    type && !others.length ? reader.nestedDtos(type, spread).flatMap(contentsOf) : [];
  return source?.kind === 'object' && !alternatives.length ? fieldOf(source, name) : undefined;
}

/** What a later `[key]: value` may put in a property's place. The checker assumes that it never does. */
function overwritesOf(reader: ValueReader, property: TS.Symbol, literal: TS.ObjectLiteralExpression): Form[] {
  const { ts, checker } = reader.project;
  const own = literal.properties.findIndex((member) => property.declarations?.includes(member));
  return literal.properties.slice(own + 1).flatMap((member) => {
    if (!ts.isPropertyAssignment(member) || !ts.isComputedPropertyName(member.name)) return [];
    const key = checker.getTypeAtLocation(member.name.expression);
    const mayMatch = checker.isTypeAssignableTo(checker.getStringLiteralType(property.name), key);
    return mayMatch
      ? reader.read(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(member.initializer)), member)
      : [];
  });
}

function addsOnly(reader: ValueReader, spread: TS.SpreadAssignment, fields: Field[]): boolean {
  const forms = reader
    .readValue(reader.project.checker.getTypeAtLocation(spread.expression), spread)
    .flatMap(contentsOf);
  // The others are what `condition && { ... }` gives.
  return forms.every((form) =>
    form.kind === 'object'
      ? hasOnly(form, fields)
      : ['omitted', 'null', 'literal', 'number'].includes(form.kind),
  );
}

function mayBeAbsent(reader: ValueReader, property: TS.Symbol, owner: TS.Type): boolean {
  if (property.flags & reader.project.ts.SymbolFlags.Optional) return true;
  if (reader.source.isFromMongoose && isAddedByMongoose(property)) return true;
  return mayBeBrand(reader.project, property, owner, reader.rivalsOf(owner));
}

export function objectFormOf(reader: ValueReader, type: TS.Type, code: TS.Node | undefined): ObjectForm {
  const { ts, checker } = reader.project;
  const literal = literalOf(reader.project, type);
  const spreads = literal?.properties.filter(ts.isSpreadAssignment) ?? [];
  const properties = writtenProperties(reader.project, type);
  const place = reader.placeOfField(type, undefined, code);
  const underAnyKey = (read: () => Form[]): Form[] => reader.from({ place }, read);
  const fields = properties
    .map((property): Field => {
      const field =
        (literal && spreads.length > 0 && spreadField(reader, property.name, literal)) ||
        ownField(reader, type, property, code);
      const absent = mayBeAbsent(reader, property, type) ? [OMITTED] : [];
      const overwrites = literal ? underAnyKey(() => overwritesOf(reader, property, literal)) : [];
      return { ...field, forms: [...field.forms, ...absent, ...overwrites] };
    })
    .filter(({ forms }) => forms.some((form) => form !== OMITTED));
  const indexes = checker
    .getIndexInfosOfType(type)
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbol));
  const isKnown = literal
    ? reader.isExact(type, code) && spreads.every((spread) => addsOnly(reader, spread, fields))
    : indexes.length > 0;
  return {
    kind: 'object',
    fields,
    // A contract may be a library's class too, and is met by what the function returns.
    unsure: reader.source.origin && libraryClassOf(reader.project, type, properties),
    rest: isKnown ? underAnyKey(() => indexes.flatMap((index) => reader.read(index.type, code))) : undefined,
  };
}
