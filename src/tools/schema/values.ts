// The value rules of `runtime/walk/values.ts`, applied to types: which forms a value of each type is written in.
import type TS from 'typescript';
import type { Choice, Exactness, Place } from '../check/exactness.js';
import { placeOf, type Project } from '../typescript/project.js';
import { rootOf, valueOf } from '../typescript/syntax.js';
import {
  builtInOwner,
  contractOf,
  isBinary,
  isFunction,
  isTuple,
  itemsOf,
  membersOf,
  propertyType,
  resultOf,
  symbolProperty,
} from '../typescript/types.js';
import { causeOfAny } from './causes.js';
import { docsOf } from './comments.js';
import { type Dto, functionOf, instanceOf, outputOf, WRAPPER_KINDS, type WrapperKind } from './dtos.js';
import { SchemaError } from './errors.js';
import type { Flags } from './flags.js';
import { type Definition, type Form, listOf, OMITTED, orNull, partsOf, recordOf } from './forms.js';
import { isInMongoose, MONGOOSE_BUFFER } from './mongoose.js';
import { objectFormOf } from './objects.js';
import { primitiveFormsOf } from './primitives.js';
import type { Scope } from './scope.js';
import { conversionOf } from './to-json.js';

/** Only a generic type that nests ever larger versions of itself gets this deep. */
const MAX_DEPTH = 200;

const INTEGER: Form = { kind: 'number', isInteger: true };
const BYTES: Form = { kind: 'string', encoding: 'bytes' };

/** What the readers of one project share. */
export interface Library {
  project: Project;
  recursiveTypes: Map<TS.Type, Definition>;
  exactness: Exactness;
  flags: Flags;
  definitionOf(dto: Dto): Definition;
  /** The DTOs that the project gives to `projection`. */
  projected(): Dto[];
  scopeOf(node: TS.Node): Scope;
}

/** Where the value that is being read comes from. */
export interface Source {
  /** The code that makes it. A type that is only promised has none. */
  origin?: TS.Node | undefined;
  /** Where it stands in what some code gives, and how many types were being read when it was reached. */
  place?: (Place & { depth: number }) | undefined;
  /** What gives it its type. */
  declaration?: TS.Node | undefined;
  isFromMongoose?: boolean;
}

const WRAPPED: Record<WrapperKind, (dto: Form) => Form[]> = {
  One: (dto) => [dto],
  Option: (dto) => [dto, { kind: 'null' }],
  Vec: (dto) => [listOf([dto])],
  Record: (dto) => [recordOf([dto])],
};

/** Whether a form would refuse a value that has more fields. */
function refusesMore(form: Form): boolean {
  if (form.kind === 'ref' || (form.kind === 'object' && form.rest?.length === 0)) return true;
  return partsOf(form).some(([, forms]) => forms.some(refusesMore));
}

const isEmptyList = (form: Form): boolean =>
  form.kind === 'array' && !form.leading.length && !form.rest.length;

/** Reads the types of one DTO. `code` is always the innermost syntax that the value is known to come from. */
export class ValueReader {
  readonly project: Project;
  readonly wholeCode: TS.Node;
  source: Source = {};
  private readonly isFromFactory: boolean;
  private readonly ancestors: TS.Type[] = [];

  constructor(
    private readonly library: Library,
    private readonly dto: Dto,
  ) {
    this.project = library.project;
    const value = valueOf(this.project, rootOf(this.project, dto.declaration));
    this.wholeCode = value ?? dto.declaration;
    this.isFromFactory = !functionOf(this.project, value);
  }

  /** Reads with what is known of the value's source. The rest stays as it is for the value around it. */
  from<Result>(source: Source, read: () => Result): Result {
    const outer = this.source;
    this.source = { ...outer, ...source };
    const result = read();
    this.source = outer;
    return result;
  }

  private madeBy(code: TS.Node | undefined): Source {
    const { ts } = this.project;
    const value = code && ts.isSpreadAssignment(code) ? code.expression : code;
    return { origin: code, place: value && { code: value, steps: [], depth: this.ancestors.length } };
  }

  /** A type beside the others that are described at its place: by unions, by lists and by what it absorbed. */
  private choiceOf(type: TS.Type, code: TS.Node | undefined): Choice {
    const scope = code && this.library.scopeOf(code);
    const all = new Set(this.ancestors.slice(this.source.place?.depth));
    for (const each of all) {
      const inner = [
        ...membersOf(each),
        ...(scope?.absorbedBy(each) ?? []),
        each.getNumberIndexType() ?? each,
      ];
      for (const other of inner) all.add(other);
    }
    return { type, others: [...all].filter((other) => other !== type) };
  }

  /** The place of a field of the object that is being read. Without a key, of any field. */
  placeOfField(holder: TS.Type, key: string | undefined, code: TS.Node | undefined): Source['place'] {
    const { place } = this.source;
    if (!place) return undefined;
    const steps = [...place.steps, { ...this.choiceOf(holder, code), key }];
    return { code: place.code, steps, depth: this.ancestors.length };
  }

  /** Whether the value that is being read has just the keys of the literal that its type comes from. */
  isExact(type: TS.Type, code: TS.Node | undefined): boolean {
    const { place } = this.source;
    return !!place && this.library.exactness.holds(place, this.choiceOf(type, code));
  }

  /** The other members of the union that a type is being read in. */
  rivalsOf(type: TS.Type): TS.Type[] {
    const outer = this.ancestors.at(-2);
    return outer?.isUnion() ? outer.types.filter((member) => member !== type) : [];
  }

  /** The forms of what a piece of code gives. */
  readValue(type: TS.Type, code: TS.Node): Form[] {
    return this.from({ ...this.madeBy(code), declaration: code }, () => this.read(type, code));
  }

  read(type: TS.Type, code?: TS.Node): Form[] {
    const { recursiveTypes } = this.library;
    const nested = this.nestedDtos(type, code);
    if (nested.length) return nested;
    const wrapped = this.wrappedValue(type, code) ?? this.projectionResult(type);
    if (wrapped) return wrapped;
    const known = recursiveTypes.get(type) ?? this.defineIfRecursive(type);
    if (known) return [{ kind: 'ref', definition: known }];

    this.enter(type);
    const forms = type.isUnion() ? this.readUnion(type, code) : this.convert(type, code);
    this.ancestors.pop();

    const definition = recursiveTypes.get(type);
    if (!definition) return forms;
    definition.read = () => ({ forms, ...docsOf(this.project, type.aliasSymbol ?? type.getSymbol()) });
    return [{ kind: 'ref', definition }];
  }

  private readUnion({ types }: TS.UnionType, code: TS.Node | undefined): Form[] {
    const formsOf = new Map(types.map((member) => [member, this.read(member, code)]));
    for (const member of this.library.flags.among(types)) formsOf.set(member, [INTEGER]);
    // The checker flattens `JsonValue | undefined`, so the definition has to be found again by its members.
    for (const [inner, definition] of this.library.recursiveTypes) {
      const members = inner.isUnion() ? inner.types : types;
      if (members.length >= types.length || !members.every((member) => formsOf.has(member))) continue;
      for (const member of members) formsOf.delete(member);
      formsOf.set(inner, [{ kind: 'ref', definition }]);
    }
    return [...formsOf.values()].flat();
  }

  private enter(type: TS.Type): void {
    // Counted from the last plain class or interface: an ORM's entities form long chains, but finite ones.
    const start = this.ancestors.findLastIndex((ancestor) => ancestor.isClassOrInterface());
    if (this.ancestors.push(type) - start <= MAX_DEPTH) return;
    throw new SchemaError(
      'ENDLESS_TYPE',
      `${placeOf(this.dto.declaration)}: a field of ${this.dto.name} has a type that expands without end.`,
      'Map the field to the parts that you send, or give it a simpler type.',
    );
  }

  /** A cycle is cut at a type that has a name, and only on its second lap if it has none. */
  private defineIfRecursive(type: TS.Type): Definition | undefined {
    const laps = this.ancestors.filter((ancestor) => ancestor === type).length;
    if (!laps) return undefined;
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const name = symbol && !/^(__|(Readonly)?Array$)/.test(symbol.name) ? symbol.name : undefined;
    // Whether a field may be omitted has to show outside the definition.
    const mayBeOmitted = membersOf(type).some((member) =>
      primitiveFormsOf(this.project, member)?.includes(OMITTED),
    );
    if (mayBeOmitted || (!name && laps < 2)) return undefined;
    const definition: Definition = {
      name: name ?? `${this.dto.name}Node`,
      isDto: false,
      place: placeOf(symbol?.declarations?.[0] ?? this.dto.declaration),
      read: () => ({ forms: [] }),
    };
    this.library.recursiveTypes.set(type, definition);
    return definition;
  }

  /** References to the DTOs of which this is a wrapper, or the output. */
  nestedDtos(type: TS.Type, code: TS.Node | undefined): Form[] {
    const { project, library } = this;
    if (!code || !(type.flags & project.ts.TypeFlags.Object)) return [];
    // A generic envelope's field names only a parameter. The DTO is named where the envelope is used.
    for (const node of [code, this.wholeCode]) {
      // Unlike a wrapper, plain data of the same type may come from anywhere, so it takes closer evidence.
      const mayBeOutput = (node === code || this.isFromFactory) && !project.checker.isArrayType(type);
      const forms = library.scopeOf(node).dtos.flatMap((dto) => {
        const isOutput = mayBeOutput && dto.symbol !== this.dto.symbol && outputOf(project, dto) === type;
        const kind = isOutput ? 'One' : WRAPPER_KINDS.find((each) => instanceOf(project, dto, each) === type);
        return kind ? WRAPPED[kind]({ kind: 'ref', definition: library.definitionOf(dto) }) : [];
      });
      if (forms.length) return this.withAbsorbed(forms, type, code);
    }
    return [];
  }

  /** The forms of the value in a `json(value)`, whose own type no longer tells a date from text. */
  private wrappedValue(type: TS.Type, code: TS.Node | undefined): Form[] | undefined {
    const value = code && this.library.scopeOf(code).jsonValues.get(type);
    const model = value && type.getProperty('toBytes') && propertyType(this.project, type, 'model');
    if (!model) return undefined;
    const { place } = this.madeBy(this.source.place && value);
    return this.withAbsorbed(orNull(this.from({ place }, () => this.read(model, value))), type, code);
  }

  /** What a projection gives has a model of its own, so only its output tells which DTO wrote it. */
  private projectionResult(type: TS.Type): Form[] | undefined {
    const { project, library } = this;
    const output = type.getProperty('toBytes') && resultOf(project, type.getProperty('toJSON'));
    if (!output) return undefined;
    const item = project.checker.isArrayType(output) ? output.getNumberIndexType() : undefined;
    const forms = library.projected().flatMap((dto) => {
      const own = outputOf(project, dto);
      if (!own || !this.isDistinctive(own)) return [];
      const kind = own === output ? 'One' : own === item ? 'Vec' : undefined;
      return kind ? WRAPPED[kind]({ kind: 'ref', definition: library.definitionOf(dto) }) : [];
    });
    return forms.length ? forms : undefined;
  }

  /** Many DTOs may write a string or a list of them, and only one writes this very object. */
  private isDistinctive(output: TS.Type): boolean {
    const isDeclared = membersOf(output).some((member) => member.aliasSymbol ?? member.getSymbol());
    return isDeclared && !this.project.checker.isArrayType(output);
  }

  private withAbsorbed(forms: Form[], type: TS.Type, code: TS.Node | undefined): Form[] {
    if (!code || !forms.some(refusesMore)) return forms;
    const absorbed = this.library.scopeOf(code).absorbedBy(type);
    const unread = absorbed.filter((other) => !this.ancestors.includes(other));
    this.enter(type);
    const added = unread.flatMap((other) => this.read(other, code));
    this.ancestors.pop();
    return [...forms, ...added.filter((form) => !isEmptyList(form))];
  }

  private convert(type: TS.Type, code: TS.Node | undefined, isConverted = false): Form[] {
    const { project } = this;
    const { checker } = project;
    const primitive = primitiveFormsOf(project, type);
    if (primitive) return type.flags & project.ts.TypeFlags.Any ? this.explained(primitive) : primitive;

    const settled = checker.getAwaitedType(type);
    if (settled && settled !== type) return this.read(settled, code);
    const contract = contractOf(project, type);
    if (contract) return this.from(this.madeBy(undefined), () => this.read(contract));
    if (builtInOwner(project, type, 'BYTES_PER_ELEMENT') === 'Uint8Array')
      return this.source.isFromMongoose ? MONGOOSE_BUFFER : [BYTES];

    const converted = isConverted ? undefined : conversionOf(project, type);
    if (!converted) return this.withAbsorbed([this.structureOf(type, code)], type, code);
    if (builtInOwner(project, type, 'toJSON') === 'Date') return [{ kind: 'string', encoding: 'date' }];
    // `toJSON` is not called again on its own result, as when it returns `this`.
    const formsOf = (member: TS.Type): Form[] =>
      member.getProperty('toJSON') && !member.getProperty('toBytes')
        ? this.convert(member, code, true)
        : this.read(member, code);
    const { result, declaration } = converted;
    // A wrapper's own method says nothing of where its data was made.
    const source = type.getProperty('toBytes')
      ? {}
      : { ...this.madeBy(declaration), isFromMongoose: isInMongoose(declaration) };
    return this.from(source, () => membersOf(result).flatMap(formsOf));
  }

  /** The forms of `any`, with its cause if one can be found. */
  private explained(forms: Form[]): Form[] {
    const cause = causeOfAny(this.project, [this.source.declaration, this.source.origin]);
    return cause
      ? [{ kind: 'open', warning: `has the type any because ${cause.because}`, fix: cause.fix }]
      : forms;
  }

  private structureOf(type: TS.Type, code: TS.Node | undefined): Form {
    const { project } = this;
    if (isFunction(project, type)) return OMITTED;
    if (isTuple(project, type)) return this.tupleOf(type, code);
    if (/^(Readonly)?Map$/.test(builtInOwner(project, type, 'get') ?? '')) {
      const value = resultOf(project, type.getProperty('get'));
      return recordOf(value ? this.read(value, code) : []);
    }
    const element = project.checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
    const items = element ? [element] : itemsOf(project, type);
    if (items) return listOf(orNull(items.flatMap((item) => this.read(item, code))));
    if (isBinary(project, type)) return BYTES;
    if (symbolProperty(type, 'asyncIterator') || resultOf(project, type.getProperty('toStream'))) {
      return {
        kind: 'open',
        warning: 'is a stream, which cannot be written as a field',
        fix: 'Send it as the whole response, or use .Vec.',
      };
    }
    return objectFormOf(this, type, code);
  }

  private tupleOf(type: TS.TupleTypeReference, code: TS.Node | undefined): Form {
    const { fixedLength, minLength, elementFlags } = type.target;
    const elements = this.project.checker.getTypeArguments(type).slice(0, elementFlags.length);
    const items = elements.map((element) => orNull(this.read(element, code)));
    return {
      kind: 'array',
      leading: items.slice(0, fixedLength),
      required: minLength,
      rest: items.slice(fixedLength).flat(),
    };
  }
}
