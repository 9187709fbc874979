// The model between TypeScript's types and JSON Schema. A value is described by the list of forms it may take.

/** A doc tag that stands for a keyword, such as `@minimum 0`. */
export interface DocTag {
  name: string;
  text: string;
  place: string;
}

export interface Docs {
  tags?: DocTag[] | undefined;
  description?: string | undefined;
  isDeprecated?: boolean | undefined;
}

export interface Described extends Docs {
  forms: Form[];
}

/** What a `$ref` points to: a DTO, or a type that contains itself. */
export interface Definition {
  name: string;
  isDto: boolean;
  place: string;
  /** Lazy, because definitions refer to each other, and most that are met are never needed. */
  read(): Described;
  /** Throws if a type error makes what `read` gives unsound. */
  verify?: (warnings: string[]) => void;
}

export interface Field extends Described {
  name: string;
}

export interface ObjectForm {
  kind: 'object';
  fields: Field[];
  /** The values under any other key: none if the object is known to be exact, `undefined` if nothing is known. */
  rest: Form[] | undefined;
  /** A library's class that it has fields from. Any of those may be a getter, which is not written. */
  unsure?: { className: string; fields: string[] } | undefined;
}

export interface ArrayForm {
  kind: 'array';
  /** A tuple's items, of which the first `required` are always there. */
  leading: Form[][];
  required: number;
  rest: Form[];
}

export type Encoding = 'date' | 'bigint' | 'bytes';

/** What each kind of value is written as. */
export const ENCODED: Record<Encoding, string> = {
  date: '^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)$',
  bigint: '^-?[0-9]+$',
  bytes: '^[A-Za-z0-9+/]*={0,2}$',
};

export type Form =
  | { kind: 'omitted' }
  | { kind: 'null' }
  | { kind: 'literal'; value: string | number | boolean }
  | { kind: 'number'; isInteger?: boolean }
  | { kind: 'string'; encoding?: Encoding }
  | ArrayForm
  | ObjectForm
  | { kind: 'ref'; definition: Definition }
  | { kind: 'open'; warning: string; fix: string };

export const OMITTED: Form = { kind: 'omitted' };

export function formsOfKind<Kind extends Form['kind']>(forms: Form[], kind: Kind): (Form & { kind: Kind })[] {
  return forms.filter((form): form is Form & { kind: Kind } => form.kind === kind);
}

export const isAbsence = ({ kind }: Form): boolean => kind === 'omitted' || kind === 'null';

export const listOf = (rest: Form[]): ArrayForm => ({ kind: 'array', leading: [], required: 0, rest });

export const recordOf = (rest: Form[]): ObjectForm => ({ kind: 'object', fields: [], rest });

/** Where a value cannot be omitted, at the top and in a list, it is written as `null`. */
export function orNull(forms: Form[]): Form[] {
  return forms.map((form) => (form.kind === 'omitted' ? { kind: 'null' } : form));
}

export const fieldOf = (object: ObjectForm, name: string): Field | undefined =>
  object.fields.find((field) => field.name === name);

/** An `any` may be `undefined` too. */
export function isRequired({ unsure }: ObjectForm, { name, forms }: Field): boolean {
  return !unsure?.fields.includes(name) && !forms.some(({ kind }) => kind === 'omitted' || kind === 'open');
}

/** Whether an object is sure to have no key but these fields'. */
export function hasOnly(object: ObjectForm, fields: Field[]): boolean {
  return (
    object.rest?.length === 0 &&
    object.fields.every(({ name }) => fields.some((field) => field.name === name))
  );
}

/** The first description that there is, the first tags of each name, and any deprecation. */
export function mergeDocs(...sources: Docs[]): Docs {
  const firstWith = (name: string): Docs | undefined =>
    sources.find(({ tags }) => tags?.some((tag) => tag.name === name));
  return {
    tags: [...new Set(sources)].flatMap(
      (source) => source.tags?.filter(({ name }) => firstWith(name) === source) ?? [],
    ),
    description: sources.find(({ description }) => description)?.description,
    isDeprecated: sources.some(({ isDeprecated }) => isDeprecated),
  };
}

/** The values directly inside a form, each with its step in a path. */
export function partsOf(form: Form): [step: string, forms: Form[]][] {
  if (form.kind === 'array') {
    return [...form.leading.map((item, index): [string, Form[]] => [`[${index}]`, item]), ['[]', form.rest]];
  }
  if (form.kind !== 'object') return [];
  return [
    ...form.fields.map(({ name, forms }): [string, Form[]] => [`.${name}`, forms]),
    ['.*', form.rest ?? []],
  ];
}
