// Reads doc tags as JSON Schema's keywords. One that cannot be read, or does not fit its value, is left out.
import { type Constraints, fits, meets } from './fit.js';
import { type Described, type DocTag, type Form, formsOfKind } from './forms.js';

interface Tagged {
  constraints: Constraints;
  annotations: { default?: unknown; examples?: unknown[] };
  /** `reason` completes "The tag ...". */
  rejected: { tag: DocTag; reason: string }[];
}

type Kind = 'string' | 'number' | 'array';

interface Rule {
  kinds: Kind[];
  /** What the tag takes, as a warning says it. */
  takes: string;
  read(text: string): Constraints | undefined;
}

function numberIn(text: string): number | undefined {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && isFinite(+text) ? +text : undefined;
}

function bound(name: 'minimum' | 'maximum'): Rule {
  const read = (text: string): Constraints | undefined =>
    numberIn(text) === undefined ? undefined : { [name]: numberIn(text) };
  return { kinds: ['number'], takes: 'one number', read };
}

function count(name: 'minLength' | 'maxLength' | 'minItems' | 'maxItems', kind: Kind): Rule {
  const read = (text: string): Constraints | undefined =>
    /^\d+$/.test(text) && Number.isSafeInteger(+text) ? { [name]: +text } : undefined;
  return { kinds: [kind], takes: 'one whole number, 0 or more', read };
}

function patternIn(text: string): Constraints | undefined {
  // Slashes are part of the pattern, unless an anchor inside them shows that they cannot be.
  const [, inner, flags] = /^\/(\^.*|.*\$)\/([a-z]*)$/.exec(text) ?? [];
  if (!text || text.includes('\n') || (flags && flags !== 'u')) return undefined;
  try {
    new RegExp(inner ?? text, 'u');
    return { pattern: inner ?? text };
  } catch {
    return undefined;
  }
}

const RULES: Record<string, Rule> = {
  integer: { kinds: ['number'], takes: 'no value', read: (text) => (text ? undefined : { integer: true }) },
  format: {
    kinds: ['string', 'number'],
    takes: 'one name, such as email',
    read: (text) => (/^[\w-]+$/.test(text) ? { format: text } : undefined),
  },
  pattern: {
    kinds: ['string'],
    takes: 'a regular expression that is valid in Unicode mode, with no flags',
    read: patternIn,
  },
  minimum: bound('minimum'),
  maximum: bound('maximum'),
  minLength: count('minLength', 'string'),
  maxLength: count('maxLength', 'string'),
  minItems: count('minItems', 'array'),
  maxItems: count('maxItems', 'array'),
};

export const isAnnotation = (name: string): boolean => name === 'example' || name === 'default';
export const isSchemaTag = (name: string): boolean => isAnnotation(name) || Object.hasOwn(RULES, name);

const NUMBER_FORMATS = /^(u?int(8|16|32|64)|float|double)$/;

/** The formats that are true of what is written for each kind of value. */
const FORMATS = { date: /^date-time$/, bytes: /^(byte|base64)$/, bigint: /^(u?int64|bigint)$/ };

function kindOf(form: Form): string {
  return form.kind === 'literal' ? typeof form.value : form.kind;
}

/** Whether no value that a form allows could meet the constraints, or a listed one does not. */
function contradicts(form: Form, constraints: Constraints): boolean {
  const { format, minItems = 0, maxItems = Infinity } = constraints;
  if (form.kind === 'literal') return !meets(form.value, constraints);
  if (form.kind === 'array')
    return maxItems < form.required || (!form.rest.length && minItems > form.leading.length);
  return form.kind === 'string' && !!form.encoding && !!format && !FORMATS[form.encoding].test(format);
}

function isEmptyRange(constraints: Constraints): boolean {
  const { minimum = -Infinity, maximum = Infinity, minLength = 0, maxLength = Infinity } = constraints;
  const { minItems = 0, maxItems = Infinity, integer } = constraints;
  return (integer ? Math.ceil(minimum) : minimum) > maximum || minLength > maxLength || minItems > maxItems;
}

/** The constraints with this tag's, or the reason why it is left out. */
function constrain(
  earlier: Constraints,
  { name, text }: DocTag,
  rule: Rule,
  forms: Form[],
): Constraints | string {
  const own = rule.read(text);
  if (!own) return `cannot be read: it takes ${rule.takes}`;
  if (name in earlier) return 'is given twice';
  const isForText = own.format !== undefined && !NUMBER_FORMATS.test(own.format);
  const isBigint = formsOfKind(forms, 'string').some(({ encoding }) => encoding === 'bigint');
  const kinds: string[] =
    own.format === undefined ? rule.kinds : isForText || isBigint ? ['string'] : ['number'];
  if (!forms.some((form) => kinds.includes(kindOf(form))) || forms.some(({ kind }) => kind === 'open'))
    return `does not fit the type: it is for a value that is written in place as ${kinds[0] === 'array' ? 'an' : 'a'} ${kinds[0]}`;
  const all = { ...earlier, ...own };
  if (isEmptyRange(all)) return 'contradicts an earlier tag';
  return forms.some((form) => contradicts(form, all))
    ? 'does not fit the type: it would refuse what is written'
    : all;
}

/** What a text may mean, the likeliest first: JSON, a string in single quotes, or one line as it stands. */
function readingsOf(written: string): unknown[] {
  const text = (/^```\w*\n([^]*)\n```$/.exec(written) ?? /^`([^`]*)`$/.exec(written))?.[1] ?? written;
  const quoted = /^'([^']*)'$/.exec(text)?.[1];
  if (quoted !== undefined) return [quoted];
  const asText = text && !text.includes('\n') ? [text] : [];
  try {
    const value: unknown = JSON.parse(text);
    // Digits may be a postcode or a bigint. Quotes and brackets leave no doubt.
    return typeof value === 'number' || typeof value === 'boolean' ? [value, ...asText] : [value];
  } catch {
    return /^["[{]/.test(text) ? [] : asText;
  }
}

export function readTags({ forms, tags = [] }: Described): Tagged {
  const tagged: Tagged = { constraints: {}, annotations: {}, rejected: [] };
  for (const tag of tags) {
    const rule = RULES[tag.name];
    const result = rule && constrain(tagged.constraints, tag, rule, forms);
    if (typeof result === 'string') tagged.rejected.push({ tag, reason: result });
    else if (result) tagged.constraints = result;
  }
  const { annotations, constraints, rejected } = tagged;
  for (const tag of tags.filter(({ name }) => isAnnotation(name))) {
    const readings = readingsOf(tag.text);
    const value = readings.find((each) => fits(each, forms) && meets(each, constraints));
    if (readings.length === 0)
      rejected.push({ tag, reason: 'cannot be read: it takes JSON, or one line of text' });
    else if (value === undefined)
      rejected.push({ tag, reason: 'does not fit the type: it takes JSON that the schema accepts' });
    else if (tag.name === 'example') annotations.examples = [...(annotations.examples ?? []), value];
    else if ('default' in annotations) rejected.push({ tag, reason: 'is given twice' });
    else annotations.default = value;
  }
  return tagged;
}

/** The constraints that concern a schema of this type. */
export function constraintsFor(type: unknown, constraints: Constraints): Constraints {
  const concerns = (name: string): boolean => {
    if (name !== 'format' || type !== 'number') return !!RULES[name]?.kinds.some((kind) => kind === type);
    return NUMBER_FORMATS.test(constraints.format ?? '');
  };
  const names = Object.keys(RULES).filter((name) => name in constraints && concerns(name));
  return Object.fromEntries(names.map((name) => [name, Reflect.get(constraints, name)]));
}
