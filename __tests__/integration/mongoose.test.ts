// Mongoose's inferred documents, as the schema describes them and as a mapper copies them.
import { impl_mapper } from 'impl_dto.macro';
import { join } from 'node:path';
import { loadProjects } from '../../dist/cjs/tools/typescript/project';
import { generateSchema } from '../../dist/cjs/tools/schema';
import { validatorOf } from '../schema/support';
import * as order from './mongoose/order';

const hydrated = () =>
  order.Order.hydrate({
    _id: '65a000000000000000000001',
    name: 'a',
    lines: [{ _id: '65a000000000000000000002', sku: 's', at: new Date(0) }],
    notes: [{ text: 't' }],
    address: { city: 'c' },
    counts: { pens: 1 },
    tags: ['x'],
    price: '1.5',
    scan: Buffer.from([255]),
  });

describe('the schema', () => {
  const { document, warnings } = generateSchema(loadProjects([join(__dirname, 'mongoose/order.ts')]));

  test('has a type for each field', () => expect(warnings).toEqual([]));

  test.each(['Whole', 'Inferred'])('of %s accepts a document, and knows its subdocuments', (name) => {
    const validate = validatorOf(document, `/$defs/${name}`);
    const [full, bare] = [hydrated(), new order.Order({ name: 'b' })].map((each) =>
      JSON.parse(`${new order[name](each)}`),
    );
    expect([full, bare].map(validate)).toEqual([[], []]);
    for (const change of [
      { lines: [{}] },
      { lines: [{ sku: 1 }] },
      { counts: { pens: '1' } },
      { name: undefined },
    ])
      expect(validate({ ...full, ...change })).not.toEqual([]);
  });
});

test("a change to a mapper's copy leaves the document as it was", () => {
  interface Copy {
    counts: Map<string, number>;
    unseen: unknown;
    tags: string[];
    lines: { sku: string; at: Date }[];
    address: Record<string, unknown>;
  }
  const document = hydrated();
  const before = JSON.stringify(document);
  const copy = impl_mapper<unknown, Copy>({ unseen: 'counts' })(document);
  expect(copy).toStrictEqual({
    counts: new Map([['pens', 1]]),
    unseen: new Map([['pens', 1]]),
    tags: ['x'],
    lines: [{ sku: 's', at: new Date(0) }],
    address: { city: 'c' },
  });

  copy.counts.set('pens', 2);
  copy.unseen.set('pens', 3);
  copy.tags.push('y');
  copy.lines[0].at.setTime(1);
  copy.address.city = 'd';
  expect([document.modifiedPaths(), JSON.stringify(document)]).toEqual([[], before]);
});
