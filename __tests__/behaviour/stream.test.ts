import { DtoError, impl_dto, via } from 'impl_dto.macro';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorOf, textOf } from '../support/outputs';
import { linesOf as printedBy, program } from '../support/process';

const Row = impl_dto((row) => ({ id: row.id, text: row.text }));
const rowsOf = (count, text = 'é\n😀"') => Array.from({ length: count }, (_, id) => ({ id, text }));
const linesOf = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');
const decode = ({ value }) => Buffer.from(value).toString();

async function chunksOf(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(Buffer.from(chunk));
  return chunks;
}

const SOURCES = {
  'an array': (rows) => rows,
  'an iterator': (rows) => rows.values(),
  'an async generator': async function* (rows) {
    yield* rows;
  },
  'a Node stream': (rows) => Readable.from(rows),
  'a web stream': (rows) => ReadableStream.from(rows),
  'rows with a promise now and then': (rows) =>
    rows.map(({ id, text }) => ({ id, text: id % 1700 === 1 ? Promise.resolve(text) : text })),
};

describe.each(Object.entries(SOURCES))('from %s', (_name, sourceOf) => {
  test.each([0, 1, 2, 6000])('%i rows are an array, indented or not, or lines', async (count) => {
    const rows = rowsOf(count);
    const write = (options) => textOf(new Row.Stream(sourceOf(rows)).toStream(options));
    expect(await write()).toBe(JSON.stringify(rows));
    expect(await write({ indent: 2 })).toBe(JSON.stringify(rows, null, 2));
    expect(await write({ format: 'ndjson' })).toBe(linesOf(rows));
  });
});

test('chunks are some tens of kB, each of whole rows', async () => {
  for (const source of [rowsOf(20_000), rowsOf(3000, Promise.resolve('x'.repeat(200)))]) {
    const chunks = await chunksOf(new Row.Stream(source).toStream({ format: 'ndjson' }));
    const sizes = chunks.map(({ length }) => length).sort((a, b) => a - b);
    expect(sizes[sizes.length >> 1]).toBeGreaterThan(10_000);
    expect(sizes.at(-1)).toBeLessThan(100_000);
    expect(chunks.every((chunk) => chunk.at(-1) === 10)).toBe(true);
  }
});

test('toResponse streams, with the content type of its format', async () => {
  const rows = rowsOf(2);
  const lines = new Row.Stream(rows).toResponse({ format: 'ndjson', status: 206 });
  expect([lines.status, lines.headers.get('content-type'), await lines.text()]).toEqual([
    206,
    'application/x-ndjson',
    linesOf(rows),
  ]);
  const array = new Row.Stream(rows).toResponse();
  expect([array.headers.get('content-type'), await array.json()]).toEqual(['application/json', rows]);
  expect(await new Row.Vec(rows).toResponse({ format: 'ndjson' }).text()).toBe(linesOf(rows));
  expect(await new Row(rows[0]).toResponse({ format: 'ndjson' }).text()).toBe(linesOf([rows[0]]));
});

test.each([[{ format: 'ndjson', indent: 2 }], [{ format: 'csv' }]])(
  '%j is refused, and the source is not spent',
  async (options) => {
    const wrapper = new Row.Stream(rowsOf(1).values());
    expect(errorOf(() => wrapper.toStream(options))).toMatchObject({ code: 'BAD_ARGUMENT' });
    expect(() => wrapper.toResponse({ status: 0 })).toThrow();
    expect(await textOf(wrapper.toStream())).toBe(JSON.stringify(rowsOf(1)));
  },
);

test.each([
  ['text', 'NOT_A_LIST'],
  [undefined, 'NOT_A_LIST'],
  [Promise.resolve([]), 'PROMISE_MODEL'],
])('a source of %p is refused before there is a response', (source, code) => {
  expect(errorOf(() => new Row.Stream(source).toResponse())).toMatchObject({ code });
});

test.each(['an iterator', 'an async generator', 'a Node stream', 'a web stream'])(
  '%s cannot be read twice',
  async (name) => {
    const source = SOURCES[name](rowsOf(1));
    const wrapper = new Row.Stream(source);
    await textOf(wrapper.toStream());
    for (const again of [wrapper, wrapper.select('id'), new Row.Stream(source)]) {
      expect(errorOf(() => again.toStream())).toMatchObject({ code: 'SOURCE_CONSUMED' });
    }
  },
);

test('a source that starts afresh can be read twice', async () => {
  for (const source of [
    rowsOf(1),
    { [Symbol.asyncIterator]: () => SOURCES['an async generator'](rowsOf(1)) },
  ]) {
    const wrapper = new Row.Stream(source);
    expect([await textOf(wrapper.toStream()), await textOf(wrapper.toStream())]).toEqual(
      Array(2).fill(JSON.stringify(rowsOf(1))),
    );
  }
});

function cursor(symbol, rowAt = (id) => ({ id })) {
  const next = () => ({ value: rowAt(source.pulled++) });
  const source = { pulled: 0, return: jest.fn(() => ({ done: true })), [symbol]: () => source };
  return Object.assign(source, { next: symbol === Symbol.iterator ? next : async () => next() });
}

describe.each([
  ['sync', Symbol.iterator],
  ['async', Symbol.asyncIterator],
])('an endless %s cursor', (_name, symbol) => {
  test('is pulled only as the stream is read, and closed when it is cancelled', async () => {
    const source = cursor(symbol);
    const reader = new Row.Stream(source).toStream().getReader();
    await sleep(10);
    expect(source.pulled).toBe(0);
    const rows = JSON.parse(`${decode(await reader.read())}]`);
    await sleep(20);
    expect(source.pulled).toBe(rows.length);
    await reader.cancel();
    expect(source.return).toHaveBeenCalledTimes(1);
  });

  test('leaves the event loop free for other work, however fast it is read', async () => {
    let hasTurned = false;
    setImmediate(() => (hasTurned = true));
    const reader = new Row.Stream(cursor(symbol)).toStream().getReader();
    for (let chunks = 0; chunks < 10; chunks++) await reader.read();
    expect(hasTurned).toBe(true);
    await reader.cancel();
  });

  test('is closed when a row fails, and no closing bracket is written', async () => {
    const source = cursor(symbol, (id) => (id === 9000 ? null : { id }));
    const reader = new Row.Stream(source).toStream().getReader();
    let text = '';
    const error = await (async () => {
      for (;;) text += decode(await reader.read());
    })().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(DtoError);
    expect(error).toMatchObject({ code: 'NULL_MODEL', path: '[9000]' });
    expect(text).toMatch(/^\[{"id":0},[^\]]*}$/);
    expect(source.return).toHaveBeenCalledTimes(1);
  });

  test('that throws errors the stream with its cause', async () => {
    const cause = new Error('lost connection');
    const source = cursor(symbol, (id) => {
      if (id === 2) throw cause;
      return { id };
    });
    await expect(textOf(new Row.Stream(source).toStream())).rejects.toMatchObject({
      name: 'DtoError',
      path: '[2]',
      cause,
    });
  });
});

test('large rows with promises are not pulled a thousand at a time', async () => {
  const text = 'x'.repeat(100_000);
  const source = cursor(Symbol.iterator, (id) => ({ id: Promise.resolve(id), text }));
  const reader = new Row.Stream(source).toStream().getReader();
  await reader.read();
  await reader.cancel();
  expect(source.pulled).toBeLessThan(100);
});

test('a source that fails to close does not hide the failure of a row', async () => {
  const source = cursor(Symbol.asyncIterator, () => null);
  source.return.mockRejectedValue(new Error('already closed'));
  await expect(textOf(new Row.Stream(source).toStream())).rejects.toMatchObject({ code: 'NULL_MODEL' });
});

test('a source that fails to close after a cancel leaves no rejection unhandled', async () => {
  const body = `
    let open;
    const gate = new Promise((go) => (open = go));
    async function* slow() {
      try {
        yield 1;
        yield await gate;
      } finally {
        console.log('closing');
        throw new Error('already closed');
      }
    }
    const reader = new (impl_dto((id) => id).Stream)(slow()).toStream().getReader();
    await reader.read();
    await reader.cancel();
    open(2);
  `;
  expect(await printedBy(program(body, IS_COMPILED))).toEqual(['closing']);
});

test('cancelling before the first read closes the source', async () => {
  const cancel = jest.fn();
  const readable = Readable.from(rowsOf(1));
  await new Row.Stream(readable).toStream().cancel();
  await new Row.Stream(new ReadableStream({ cancel })).toResponse().body.cancel();
  expect([readable.destroyed, cancel.mock.calls.length]).toEqual([true, 1]);
});

test("a slow source's rows are not held back, and it can be cancelled while it waits", async () => {
  const mapper = jest.fn((id) => id);
  const Counted = impl_dto((row) => ({ id: via(row.id, mapper) }));
  const gates = [];
  const gate = () => new Promise((open) => gates.push(open));
  let isClosed = false;
  const source = (async function* () {
    try {
      for (let id = 0; ; id++) {
        yield { id };
        await gate();
      }
    } finally {
      isClosed = true;
    }
  })();
  const reader = new Counted.Stream(source).toStream({ format: 'ndjson' }).getReader();
  expect(decode(await reader.read())).toBe('{"id":0}\n');
  gates.pop()();
  expect(decode(await reader.read())).toBe('{"id":1}\n');
  const reading = reader.read();
  await sleep(1);
  await reader.cancel();
  gates.pop()();
  await sleep(1);
  expect([(await reading).done, isClosed, mapper.mock.calls.length]).toEqual([true, true, 2]);
});

test('streams that are read in turns do not mix', async () => {
  const slowly = async function* (rows) {
    for (const row of rows) yield row.id % 100 ? row : sleep(0, row);
  };
  const lists = ['a', 'b', 'c'].map((text) => rowsOf(1000, text));
  const texts = await Promise.all(lists.map((rows) => textOf(new Row.Stream(slowly(rows)).toStream())));
  expect(texts).toEqual(lists.map((rows) => JSON.stringify(rows)));
});

test('cancelling reaches a web stream that is idle', async () => {
  const cancel = jest.fn();
  const feed = new ReadableStream({ start: (controller) => controller.enqueue({ id: 1 }), cancel });
  const reader = new Row.Stream(feed).toStream().getReader();
  await reader.read();
  await reader.cancel();
  expect(cancel).toHaveBeenCalledTimes(1);
});

test('a Node stream that fails before the first read errors the stream, not the process', async () => {
  const [source, cause] = [new Readable({ objectMode: true, read() {} }), new Error('lost connection')];
  const stream = new Row.Stream(source).toStream();
  expect(source.listenerCount('error')).toBe(1);
  source.destroy(cause);
  await sleep(1);
  await expect(textOf(stream)).rejects.toMatchObject({ cause });
});

test('a slow cursor whose next() gives a lazy thenable loses no row', async () => {
  let id = 0;
  const then = (answer) => setTimeout(answer, 12, id < 4 ? { value: { id: id++ } } : { done: true });
  const source = { [Symbol.asyncIterator]: () => ({ next: () => ({ then }) }) };
  expect(await textOf(new Row.Stream(source).toStream())).toBe('[{"id":0},{"id":1},{"id":2},{"id":3}]');
});

test('a cursor that gives no result is an error, not a hang', async () => {
  const source = { [Symbol.asyncIterator]: () => ({ next: async () => undefined }) };
  await expect(textOf(new Row.Stream(source).toStream())).rejects.toMatchObject({ code: 'FUNCTION_THREW' });
});

test('no mapper starts after a cancel', async () => {
  const mapper = jest.fn();
  let arrive;
  const text = new Promise((resolve) => (arrive = resolve));
  const reader = new Row.Stream([{ text }]).toStream().getReader();
  const reading = reader.read();
  await sleep(1);
  await reader.cancel();
  arrive(new (impl_dto(mapper))({}));
  await Promise.all([reading, sleep(1)]);
  expect(mapper).not.toHaveBeenCalled();
});
