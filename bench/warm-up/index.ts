// What a server has been through before anyone measures it: many DTOs, shapes of row, forms of string and
// output methods, and some requests that fail.
import { type DtoClass, DtoError, impl_dto, json } from 'impl_dto.macro';
import assert from 'node:assert/strict';
import { dataset } from '../files';
import { sink } from '../measure';
import { inEachForm, inShape } from './forms';
import { routes } from './generated';

type Row = Record<string, unknown>;
interface Route {
  file: string;
  /** Whether it holds the DTO of the route before. */
  isNesting: boolean;
  Dto: DtoClass<Row, Row>;
  byHand(row: Row): Row;
}

const PAGE = 8;
const PASSES = 2;

const Anything = impl_dto((value: unknown) => ({ value }));
const ODD_VALUES = [
  [1n, -0, NaN, 1e21, new Date(), Buffer.from('bytes'), new URL('https://example.com'), new Error()],
  [new Map([['key', new Set([1])]]), { toJSON: () => ({ cents: 1 }) }, () => 1, [[], {}, undefined]],
].flat();

async function serve({ Dto, byHand }: Route, rows: Row[]): Promise<void> {
  const list = new Dto.Vec(rows);
  assert.equal(`${list.toBytes()}`, `${Buffer.from(JSON.stringify(rows.map(byHand)))}`);
  for (const row of rows) sink.last = [new Dto(row).toBytes(), new Dto.Option(row).toString()];
  sink.last = [
    list.toString(),
    JSON.stringify(list),
    list.toString({ indent: 2, html: true }),
    list.select(Dto.fields?.slice(0, 2)).toBytes(),
    new Dto.Record({ ...rows }).toBytes(),
    json({ data: list, first: rows[0], total: rows.length }).toBytes(),
    new Anything.Vec(ODD_VALUES).toBytes(),
    (await json({ later: Promise.resolve(list) }).resolve()).toBytes(),
    await list.toResponse().text(),
    await new Dto.Stream(rows).toResponse({ format: 'ndjson' }).text(),
  ];
  assert.throws(() => new Dto.Vec([rows[0], JSON.parse('null')]).toBytes(), DtoError);
}

export async function warmUp(): Promise<void> {
  let related: Row[] = [];
  const pages = routes.map(({ file, isNesting }: Route): Row[] => {
    const rows = dataset(file).slice(0, PAGE);
    const page = rows.map((row: Row) => ({ ...row, related: isNesting ? related : [] }));
    related = page.slice(0, 1);
    return page;
  });
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [index, route] of routes.entries()) {
      // The forms are mixed from the first request on. Optimised code learns of no new one, and stays quick.
      for (const row of pages[index]) await serve(route, inEachForm(row).map(inShape));
    }
  }
}
