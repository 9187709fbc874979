// Forms as JSON Schema 2020-12, which is also the dialect of OpenAPI 3.1.
import type { Constraints } from './fit.js';
import {
  type ArrayForm,
  type Definition,
  type Described,
  ENCODED,
  type Encoding,
  type Form,
  formsOfKind,
  isRequired,
  type ObjectForm,
} from './forms.js';
import { constraintsFor, readTags } from './tags.js';

type Literal = string | number | boolean;

/** The keywords that are read again once they are made. */
export interface Schema {
  [keyword: string]: unknown;
  type?: string | string[];
  $ref?: string;
  anyOf?: Schema[];
  const?: Literal | undefined;
  enum?: (Literal | null)[];
  examples?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  prefixItems?: Schema[];
  items?: Schema;
}

const ENCODINGS: Record<Encoding, Schema> = {
  date: { format: 'date-time' },
  bigint: { pattern: ENCODED.bigint },
  // Validators take `contentEncoding` as a mere note.
  bytes: { contentEncoding: 'base64', pattern: ENCODED.bytes },
};

const ascending = <Value extends Literal>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0);

function literalSchemas(literals: Literal[]): Schema[] {
  return ['string', 'number', 'boolean'].flatMap((type): Schema[] => {
    const values = [...new Set(literals.filter((value) => typeof value === type))].sort(ascending);
    if (!values.length) return [];
    if (values.length === 1) return [{ type, const: values[0] }];
    return [type === 'boolean' ? { type } : { type, enum: values }];
  });
}

function nullable(schemas: Schema[]): Schema[] {
  const [only, ...others] = schemas;
  // Code generators read a list of types well only where it has no other constraint to share.
  const type = only?.type;
  const isSimple =
    only &&
    typeof type === 'string' &&
    !others.length &&
    !['const', 'enum', 'properties', 'prefixItems'].some((key) => key in only);
  return isSimple ? [{ ...only, type: [type, 'null'] }] : [...schemas, { type: 'null' }];
}

/** Each constraint goes on the member of a union that it concerns, where code generators look for it. */
function constrained(schema: Schema, all: Constraints): Schema {
  const { integer, ...constraints } = constraintsFor(schema.type === 'integer' ? 'number' : schema.type, all);
  const { minItems, maxItems } = schema;
  // A tag cannot loosen a tuple.
  if (typeof minItems === 'number') constraints.minItems = Math.max(minItems, constraints.minItems ?? 0);
  if (typeof maxItems === 'number')
    constraints.maxItems = Math.min(maxItems, constraints.maxItems ?? Infinity);
  return { ...schema, ...(integer && { type: 'integer' }), ...constraints };
}

export class Renderer {
  constructor(private readonly pointerTo: (definition: Definition) => string) {}

  described(described: Described): Schema {
    const { forms, description, isDeprecated } = described;
    const { constraints, annotations } = readTags(described);
    return {
      ...(description && { description }),
      ...(isDeprecated && { deprecated: true }),
      ...this.union(forms, constraints),
      ...annotations,
    };
  }

  /** Sorted, because the order of a union's members depends on all that the checker has seen before. */
  private union(forms: Form[], constraints: Constraints = {}): Schema {
    const has = (kind: Form['kind']): boolean => forms.some((form) => form.kind === kind);
    if (has('open')) return {};
    const hasAnyString = formsOfKind(forms, 'string').some(({ encoding }) => !encoding);
    const hasAnyNumber = formsOfKind(forms, 'number').some(({ isInteger }) => !isInteger);
    const literals = formsOfKind(forms, 'literal')
      .map(({ value }) => value)
      .filter(
        (value) => !(typeof value === 'string' ? hasAnyString : typeof value === 'number' && hasAnyNumber),
      );
    const schemas = forms.flatMap((form) =>
      this.single(hasAnyString && form.kind === 'string' ? { kind: 'string' } : form),
    );
    const byText = new Map(
      [...literalSchemas(literals), ...schemas].map((schema) => [JSON.stringify(schema), schema]),
    );
    const distinct = [...byText]
      .sort(([a], [b]) => ascending(a, b))
      .map(([, schema]) => constrained(schema, constraints));
    const anyOf = has('null') ? nullable(distinct) : distinct;
    return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? { not: {} });
  }

  private single(form: Form): Schema[] {
    switch (form.kind) {
      case 'number':
        return [{ type: form.isInteger ? 'integer' : 'number' }];
      case 'string':
        return [{ type: 'string', ...(form.encoding && ENCODINGS[form.encoding]) }];
      case 'ref':
        return [{ $ref: this.pointerTo(form.definition) }];
      case 'array':
        return [this.array(form)];
      case 'object':
        return [this.object(form)];
      default:
        return [];
    }
  }

  private array({ leading, required, rest }: ArrayForm): Schema {
    return {
      type: 'array',
      ...(leading.length > 0 && { prefixItems: leading.map((item) => this.union(item)) }),
      ...(required > 0 && { minItems: required }),
      ...(rest.length ? { items: this.union(rest) } : { maxItems: leading.length }),
    };
  }

  private object(form: ObjectForm): Schema {
    const { fields, rest } = form;
    const required = fields.filter((field) => isRequired(form, field));
    const properties = Object.fromEntries(fields.map((field) => [field.name, this.described(field)]));
    return {
      type: 'object',
      ...(fields.length > 0 && { properties }),
      ...(required.length > 0 && { required: required.map(({ name }) => name) }),
      ...(rest && { additionalProperties: rest.some(({ kind }) => kind !== 'omitted') && this.union(rest) }),
    };
  }
}
