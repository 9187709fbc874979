// `npm run test:heap`: each case takes seconds and most of a gigabyte, so `npm test` leaves them out.
import { linesOf, program } from './support/process';

describe('under a 1 GB heap', () => {
  const ALL = ['toBytes', 'toString', 'toJSON', 'resolve'];
  const shared = `
    const Node = impl_dto((node) => ({ id: node.id, kids: new Node.Vec(node.kids) }));
    const Lazy = impl_dto((node) => ({ id: node.id, kids: Promise.resolve(new Lazy.Vec(node.kids)) }));
    const loop = { id: 1, kids: [] };
    loop.kids.push(loop, loop, loop);
    const fresh = () => ({ id: 1, get kids() { return [fresh(), fresh()]; } });
    let deep = { kids: [] };
    for (let level = 0; level < 100000; level++) deep = { kids: [deep] };
    let wide = { text: 'x'.repeat(40) };
    for (let level = 0; level < 60; level++) wide = { a: wide, b: wide };
    let stairs = Array(200000).fill(0);
    for (let level = 0; level < 900; level++) stairs = [stairs];
    function* endless() { for (let id = 0; ; id++) yield { id, name: 'user ' + id, kids: [] }; }
  `;

  test.each([
    ['a branching cycle', 'new Node(loop)', ALL, 'CYCLE'],
    ['a branching cycle of promises', 'new Lazy(loop)', ['resolve'], 'CYCLE'],
    ['promises that branch for ever', 'new Lazy(fresh())', ['resolve'], 'TOO_LARGE'],
    ['100,000 levels of DTOs', 'new Node(deep)', ALL, 'TOO_DEEP'],
    ['100,000 levels of promises', 'new Lazy(deep)', ['resolve'], 'TOO_DEEP'],
    ['100,000 levels of data', 'json(deep)', ALL, 'TOO_DEEP'],
    ['an endless iterator', 'new Node.Vec(endless())', ALL, 'TOO_LARGE'],
    ['600 MB of text', "json(Array(600).fill('x'.repeat(1e6)))", ALL, 'TOO_LARGE'],
    ['600 MB of wide text', "json(Array(200).fill('字'.repeat(1e6)))", ['toBytes'], 'TOO_LARGE'],
    [
      'an indent that outgrows a string',
      '({ toString: () => json(stairs).toString({ indent: 10 }) })',
      ['toString'],
      'TOO_LARGE',
    ],
    ['a small graph that unfolds without end', 'json(wide)', ALL, 'TOO_LARGE'],
  ])(
    '%s is refused, and the next call works',
    async (_name, wrapper, methods, code) => {
      const body = `${shared}
      for (const method of ${JSON.stringify(methods)}) {
        console.log(await attempt(() => ${wrapper}[method]()), String(new Node({ id: 1, kids: [] }).toBytes()));
      }`;
      const lines = await linesOf(program(body), ['--max-old-space-size=1024']);
      expect(lines).toEqual(methods.map(() => `${code} {"id":1,"kids":[]}`));
    },
    120_000,
  );
});
