// The same data in each of the inner forms that an engine has for strings and objects. Code that has met
// only one form is much quicker than it will ever be in a server.
import { throughDriver } from '../driver';

type Row = Record<string, unknown>;

const PADDING = 'a string that is long enough to be sliced rather than copied';

const STRING_FORMS: ((text: string) => string)[] = [
  (text) => text,
  () => 'a literal',
  () => 'буквальный текст',
  (text) => `${text} and ${PADDING}`,
  (text) => `${text}, a rope`,
  (text) => `${text}、日本語のテキスト`,
  (text) => (text + PADDING).slice(1, 20),
  (text) => `字${text}${PADDING}`.slice(1, 20),
  (text) => `${text},${PADDING}`.split(',')[0],
  (text) => text.toUpperCase(),
  (text) => ` ${text} café `.toLowerCase().trim(),
  (text) => `"${text}"\n😀`,
  (text) => Buffer.from(text).toString(),
  (text) => usedAsKey(`${text} as a key`),
  (text) => usedAsKey(`${text} как ключ`),
  throughDriver,
];

/** Such a string becomes a pointer to the engine's one copy of it. */
function usedAsKey(text: string): string {
  Reflect.has({}, text);
  return text;
}

class Entity {}

const ROW_FORMS: ((row: Row) => Row)[] = [
  (row) => row,
  (row) => Object.assign(new Entity(), row),
  (row) => Object.assign(Object.create(null), row),
];

function withStrings(value: unknown, form: (text: string) => string): unknown {
  if (typeof value === 'string') return form(value);
  if (Array.isArray(value)) return value.map((item) => withStrings(item, form));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withStrings(inner, form)]));
}

/** A copy of some data for each form of string. */
export const inEachForm = <Data>(data: Data): Data[] =>
  STRING_FORMS.map((form) => Object(withStrings(data, form)));

export const inShape = (row: Row, turn: number): Row => ROW_FORMS[turn % ROW_FORMS.length](row);
