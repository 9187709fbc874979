import { IMPORT, loadedProject, validatorOf } from './support';

const STRING = { type: 'string' };
const NUMBER = { type: 'number' };

const READ = [
  ['@integer @minimum -1 @maximum 1e3', 'number', { type: 'integer', minimum: -1, maximum: 1000 }],
  [
    '@integer @format int32 @default 0',
    'number | null',
    { type: ['integer', 'null'], format: 'int32', default: 0 },
  ],
  [
    '@format email @example ada@example.com',
    'string',
    { ...STRING, format: 'email', examples: ['ada@example.com'] },
  ],
  ['@pattern ^\\w{2,}@\\p{L}+$', 'string', { ...STRING, pattern: '^\\w{2,}@\\p{L}+$' }],
  ['@pattern /^a|b$/', 'string', { ...STRING, pattern: '^a|b$' }],
  ['@pattern /a/', 'string', { ...STRING, pattern: '/a/' }],
  [
    '@minLength 0 @maxLength 1 @example "😀"',
    'string',
    { ...STRING, minLength: 0, maxLength: 1, examples: ['😀'] },
  ],
  [
    '@example 01234 @example 7 @example \'a b\' @default ""',
    'string',
    { ...STRING, examples: ['01234', '7', 'a b'], default: '' },
  ],
  ['@default null', 'string | null', { type: ['string', 'null'], default: null }],
  ['@default false', 'boolean', { type: 'boolean', default: false }],
  ['@example 7', 'bigint', { ...STRING, pattern: '^-?[0-9]+$', examples: ['7'] }],
  [
    '@example 2020-01-02T03:04:05.000Z',
    'Date',
    { ...STRING, format: 'date-time', examples: ['2020-01-02T03:04:05.000Z'] },
  ],
  [
    '@minItems 1 @maxItems 2 @example [1, 2]',
    'number[]',
    { type: 'array', items: NUMBER, minItems: 1, maxItems: 2, examples: [[1, 2]] },
  ],
  [
    '@minimum 1 @minLength 2',
    'number | string',
    {
      anyOf: [
        { ...NUMBER, minimum: 1 },
        { ...STRING, minLength: 2 },
      ],
    },
  ],
  [
    '@example\n * ```json\n * { "a": 1 }\n * ```\n',
    'Record<string, number>',
    { type: 'object', additionalProperties: NUMBER, examples: [{ a: 1 }] },
  ],
];

const REFUSED = [
  ['@minimum ten', 'number', 'cannot be read'],
  ['@maximum 1e999', 'number', 'cannot be read'],
  ['@minimum', 'number', 'cannot be read'],
  ['@minLength -1', 'string', 'cannot be read'],
  ['@maxItems 1.5', 'string[]', 'cannot be read'],
  ['@pattern (', 'string', 'cannot be read'],
  ['@pattern /^a/i', 'string', 'cannot be read'],
  ['@format an email', 'string', 'cannot be read'],
  ['@integer false', 'number', 'cannot be read'],
  ['@example { a: 1 }', '{ a: number }', 'cannot be read'],
  ['@minimum 1', 'string', 'does not fit'],
  ['@minimum 1', 'bigint', 'does not fit'],
  ['@integer', 'boolean', 'does not fit'],
  ['@format email', 'number', 'does not fit'],
  ['@format int32', 'string', 'does not fit'],
  ['@format date', 'Date', 'does not fit'],
  ['@minLength 1', 'string[]', 'does not fit'],
  ['@minLength 2', "'a' | 'bb'", 'does not fit'],
  ['@maxItems 1', '[1, 2]', 'does not fit'],
  ['@example ten', 'number', 'does not fit'],
  ['@example null', 'number', 'does not fit'],
  ['@example yesterday', 'Date', 'does not fit'],
  ['@default c', "'a' | 'b'", 'does not fit'],
  ['@example { "a": "1" }', '{ a: number }', 'does not fit'],
  ['@example {}', '{ a: number }', 'does not fit'],
];

const dtoOf = (name, tags, type) =>
  `export const ${name} = impl_dto((row: { value: ${type} }) => ({\n/** ${tags.replaceAll(' @', '\n * @')} */\nvalue: row.value }));`;

const { generate } = loadedProject({
  'read.ts': IMPORT + READ.map(([tags, type], index) => dtoOf(`D${index}`, tags, type)).join('\n'),
  ...Object.fromEntries(
    REFUSED.map(([tags, type], index) => [
      `refused${index}.ts`,
      IMPORT + dtoOf('Tagged', tags, type) + dtoOf('Bare', '', type),
    ]),
  ),
  'rivals.ts': IMPORT + dtoOf('D', '@minimum 2 @minimum 3 @maximum 1 @default 0', 'number'),
  'node_modules/api/index.d.ts': 'export interface Remote {\n/** @format uri */\nurl: string }',
  'places.ts': `${IMPORT}
    import type { Remote } from 'api';
    interface User {
      /** @minLength 1
       * @example Ada */
      name?: string;
    }
    interface Contract {
      /** @maxLength 9
       * @minLength 2 */
      name?: string;
    }
    /** @format uuid */
    export const Id = impl_dto((id: string) => id);
    export const Places = impl_dto((user: User & Remote) => ({
      read: user.name,
      orNull: user.name ?? null,
      orEmpty: user.name ?? '',
      /** @example Grace */
      own: user.name,
      url: user.url,
      /** @example 0b0e7a0c-4f0f-4f8e-9d6a-2f6f3f1a9b10 */
      id: new Id(''),
    }));
    export const Promised = impl_dto((user: User): Fields<Contract> => ({ name: user.name }));
    export const Either = impl_dto((user: User): Fields<{ name?: string }> => (user.name ? { name: user.name } : { name: '' }));`,
});

test.each(READ)('%j is read for %s', (tags, type, expected) => {
  const { document, warnings } = generate('read.ts');
  const name = `D${READ.findIndex(([each]) => each === tags)}`;
  expect([document.$defs[name].properties.value, warnings]).toEqual([expected, []]);
});

test.each(REFUSED.map((row, index) => [...row, index]))(
  '%s on %s %s, and is left out',
  (tags, _type, reason, index) => {
    const { document, warnings } = generate(`refused${index}.ts`);
    expect(document.$defs.Tagged).toEqual(document.$defs.Bare);
    expect(warnings).toEqual([
      expect.stringContaining(`.ts:4:1: ${tags.split(' ')[0]} of Tagged.value ${reason}`),
    ]);
  },
);

test('a tag that goes against an earlier one is left out', () => {
  const { document, warnings } = generate('rivals.ts');
  expect(document.$defs.D.properties.value).toEqual({ ...NUMBER, minimum: 2 });
  expect(warnings.map((warning) => /@(\w+) of D.value (\w+)/.exec(warning).slice(1))).toEqual([
    ['minimum', 'is'],
    ['maximum', 'contradicts'],
    ['default', 'does'],
  ]);
});

test('tags come from the contract, the field and the model, as long as they hold, and never from a library', () => {
  const { document, warnings } = generate('places.ts');
  const { Id, Places, Promised, Either } = document.$defs;
  expect(Places.properties).toEqual({
    read: { ...STRING, minLength: 1, examples: ['Ada'] },
    orNull: { type: ['string', 'null'], minLength: 1, examples: ['Ada'] },
    orEmpty: { ...STRING, examples: ['Ada'] },
    own: { ...STRING, minLength: 1, examples: ['Grace'] },
    url: STRING,
    id: { $ref: '#/$defs/Id', examples: [expect.any(String)] },
  });
  expect([Id, Promised.properties.name, Either.properties.name, warnings]).toEqual([
    { ...STRING, format: 'uuid' },
    { ...STRING, minLength: 2, maxLength: 9, examples: ['Ada'] },
    STRING,
    [],
  ]);
});

test.each(['3.0', '3.1'])('OpenAPI %s holds output to the tags', (openApiVersion) => {
  const { document } = generate('read.ts', { isOpenApi: true, openApiVersion });
  const accepts = (name, value) =>
    validatorOf(document, `/components/schemas/${name}`)({ value }).length === 0;
  expect([5, 0.5, -2, null].map((value) => accepts('D0', value))).toEqual([true, false, false, false]);
  expect([accepts('D1', null), accepts('D2', 'ada')]).toEqual([true, false]);
  const { example, examples } = document.components.schemas.D2.properties.value;
  expect(openApiVersion === '3.0' ? example : examples[0]).toBe('ada@example.com');
});
