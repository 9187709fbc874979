// What only a process of its own can show: unhandled rejections, missing globals, two copies.
import { buildSync } from 'esbuild';
import { ROOT } from './support/build';
import { linesOf, program } from './support/process';

test.each([[true], [false]])('no rejection is left unhandled (compiled: %p)', async (isCompiled) => {
  const body = `
    const fail = (delay = 0) => new Promise((_, reject) => setTimeout(reject, delay, new Error('no')));
    const slowly = (make) => new Promise((resolve) => setTimeout(() => resolve(make()), 10));
    const Many = impl_dto((m) => ({ id: m.id, a: fail(), inner: { b: fail(5) }, list: [new Set([fail(5)])], c: slowly(() => ({ d: fail() })) }));
    const Mixed = impl_dto((m) => ({ a: fail(5), bad: new Many(m.missing), b: fail(5), more: { c: [fail(5)] } }));
    const Async = impl_dto(async () => ({ a: await fail() }));
    const rows = [{ id: 1 }, { id: 2 }];
    for (const Class of [Many, Mixed, Async]) {
      const outputs = [(w) => w.toBytes(), (w) => w.toJSON(), (w) => w.resolve(), drain];
      console.log((await Promise.all(outputs.map((output) => attempt(() => output(new Class.Vec(rows)))))).join());
    }
    console.log(new Many.Vec(rows).select('id').toString(), await drain(new Many.Stream(rows).select('id')));
    console.log(await attempt(() => new Many(fail()).toString()), await attempt(() => new Many.Vec([fail(), fail()]).toString()));
    console.log(await attempt(() => json(new Many.Vec([fail(), fail()])).toString()), await attempt(() => drain(new Many.Stream([fail(), fail()]))));
    const Thrower = impl_dto((m) => ({ name: m.missing.name }));
    const Outer = impl_dto((m) => ({ bad: new Thrower(m), after: fail(5) }));
    const Lists = impl_dto(() => ({ list: [1, 2].map((n) => ({ n, late: fail(5) })) }));
    console.log(await attempt(() => new Outer({}).toBytes()), await attempt(() => new Lists({}).toBytes()), await attempt(() => new Lists({}).toJSON()));
    const reader = new Many.Stream(rows).toStream().getReader();
    await Promise.all([reader.read(), Promise.resolve().then(() => reader.cancel())]);
  `;
  expect(await linesOf(program(body, isCompiled))).toEqual([
    'UNRESOLVED_PROMISE,UNRESOLVED_PROMISE,REJECTED,REJECTED',
    'UNRESOLVED_PROMISE,UNRESOLVED_PROMISE,NULL_MODEL,NULL_MODEL',
    'UNRESOLVED_PROMISE,UNRESOLVED_PROMISE,REJECTED,REJECTED',
    '[{"id":1},{"id":2}] [{"id":1},{"id":2}]',
    'PROMISE_MODEL PROMISE_MODEL',
    'PROMISE_MODEL PROMISE_MODEL',
    'FUNCTION_THREW UNRESOLVED_PROMISE UNRESOLVED_PROMISE',
  ]);
});

test.each([[true], [false]])(
  'a field that select skips leaves no rejection unhandled (compiled: %p)',
  async (isCompiled) => {
    const body = `
    const load = () => Promise.reject(new Error('no'));
    const lazily = (promise) => () => promise;
    const classes = [
      impl_dto((m) => { const a = load(); return { id: m.id, by: a.then(String) }; }),
      impl_dto((m) => { const a = load(), b = load(); return { id: m.id, by: Promise.all([a, b]), ...m.rest }; }),
      impl_dto((m) => { const all = [{ one: load() }]; return { id: m.id, by: { name: all[0].one.then(String) } }; }),
      impl_dto((m) => { let a; if (m.id) a = load(); return { id: m.id, ...(m.id && { by: a.then(String) }) }; }),
      impl_dto((m) => { const a = load(); function name() { return a.then(String); } return { id: m.id, by: name() }; }),
      impl_dto((m) => { const a = load(); const get = lazily(a); return { id: m.id, by: get() }; }),
      impl_dto(({ id, a = load() }) => ({ id, by: a.then(String) })),
      impl_dto((m, a = load()) => ({ id: m.id, by: a.then(String) })),
      impl_dto(async (m) => { const a = load(); return { id: m.id, by: [a] }; }),
    ];
    for (const Class of classes) console.log(String(await new Class({ id: 1 }).select('id').resolve()));
  `;
    expect(await linesOf(program(body, isCompiled))).toEqual(Array(9).fill('{"id":1}'));
  },
);

test('a stream is whole where setImmediate is missing, or is a stub that throws', async () => {
  const body = `
    const rows = Array(20000).fill('x'.repeat(40));
    const decoder = new TextDecoder();
    for (const stub of [undefined, () => { throw new Error('not in this runtime'); }]) {
      globalThis.setImmediate = stub;
      let text = '';
      for await (const chunk of new (impl_dto((row) => row).Stream)(rows).toStream()) text += decoder.decode(chunk);
      console.log(text === JSON.stringify(rows));
    }
  `;
  expect(await linesOf(program(body))).toEqual(['true', 'true']);
});

test("a Map's and a Record's keys do not outlive the call", async () => {
  const body = `
    import { getHeapSnapshot } from 'node:v8';
    const Same = impl_dto((value) => value);
    const keyOf = (kind) => Buffer.from('746f6b656e2d', 'hex').toString() + kind;
    await (async () => {
      const map = (kind) => new Map([[keyOf(kind), 1]]);
      const wrappers = [json(map('map')), new Same.Record(map('record')), json({ [keyOf('plain')]: 1 })];
      for (const wrapper of wrappers) [wrapper, await json([wrapper]).resolve()].forEach((one) => one.toBytes());
    })();
    // The first collections age the engine's own caches of shapes.
    for (let pass = 0; pass < 5; pass++) await new Promise((go) => setTimeout(go, 1, gc()));
    const heap = Buffer.concat(await getHeapSnapshot().toArray());
    console.log(['map', 'record', 'plain'].filter((kind) => heap.includes(keyOf(kind))).join());
  `;
  // A plain object's key is kept, which shows that the search can find one.
  expect(await linesOf(program(body), ['--expose-gc'])).toEqual(['plain']);
});

test('a guard that one copy of the runtime sets holds in the other', async () => {
  const body = `
    import { createRequire } from 'node:module';
    const undo = createRequire(process.cwd() + '/')('impl_dto.macro').guard({ never: ['password'], onLeak() {} });
    const wrapper = new (impl_dto((row) => ({ id: row.id, password: row.password })))({ id: 1, password: 'p' });
    console.log(String(wrapper), (undo(), String(wrapper)));
  `;
  expect(await linesOf(program(body))).toEqual(['{"id":1} {"id":1,"password":"p"}']);
});

describe('every route gives the same bytes', () => {
  const body = `
    const Row = impl_dto((row) => ({ text: row.text, at: row.at, bytes: row.bytes, more: { n: row.n, none: row.none } }));
    const text = 'a"é字😀\\n'.repeat(40);
    const bytes = Uint8Array.from({ length: 5000 }, (_, index) => index);
    const rows = Array.from({ length: 30 }, (_, n) => ({ text: text.slice(n * 9), at: new Date(n * 1e11), bytes: bytes.subarray(n), n: n / 7 }));
    const wrapper = new Row.Vec(rows);
    const read = async (stream) => { let all = ''; for await (const chunk of stream) all += new TextDecoder().decode(chunk); return all; };
    const expected = rows.map(({ text, at, bytes, n }) => ({ text, at, bytes: btoa(String.fromCharCode(...bytes)), more: { n } }));
    const texts = [wrapper.toString(), new TextDecoder().decode(wrapper.toBytes()), await read(wrapper.toStream())];
    texts.push('[' + (await read(wrapper.toStream({ format: 'ndjson' }))).trim().split('\\n') + ']');
    console.log(texts.map((text) => text === JSON.stringify(expected)).join(), wrapper.toBytes().constructor.name);
  `;
  const NO_BUFFER = ['--import', 'data:text/javascript,delete globalThis.Buffer'];

  test('the byte writer, with no Buffer and no code generation', async () => {
    const flags = [...NO_BUFFER, '--disallow-code-generation-from-strings'];
    expect(await linesOf(program(body), flags)).toEqual(['true,true,true,true Uint8Array']);
  });

  test('Bun, where the writer is slower and so is not used', async () => {
    const flags = ['--import', 'data:text/javascript,process.versions.bun = "1"'];
    expect(await linesOf(program(body), flags)).toEqual(['true,true,true,true Buffer']);
  });

  test.each([
    ['12.4', [0, 0, 0, 0]],
    ['14.1', [39, 0, 0, 0]],
  ])('on V8 %s, toString() gives JSON.stringify only the rows that it is quicker on', async (v8, printed) => {
    const lists = `
      const { stringify } = JSON;
      let printed;
      JSON.stringify = (value) => (Array.isArray(value) && (printed = value.length), stringify(value));
      const Row = impl_dto((row) => ({ id: row.id, more: row.more }));
      for (const [length, more] of [[40, 'plain'], [10, 'plain'], [40, new Date(0)], [40, { free: 'form' }]]) {
        const rows = Array.from({ length }, (_, id) => ({ id, more }));
        printed = 0;
        const text = json({ page: 1, data: new Row.Vec(rows), total: 2 }).toString();
        console.log(text === stringify({ page: 1, data: rows, total: 2 }), printed);
      }
    `;
    const engine = `data:text/javascript,Object.defineProperty(process.versions, 'v8', { value: '${v8}' })`;
    expect(await linesOf(program(lists), ['--import', engine])).toEqual(
      printed.map((count) => `true ${count}`),
    );
  });

  test('a browser bundle, which has no byte writer and nothing of the compiler', async () => {
    const stdin = { contents: program(body), resolveDir: ROOT };
    const { outputFiles, metafile } = buildSync({
      stdin,
      bundle: true,
      format: 'esm',
      write: false,
      metafile: true,
    });
    expect(Object.keys(metafile.inputs).filter((file) => /compiler|node_modules/.test(file))).toEqual([]);
    expect(outputFiles[0].text).not.toContain('setFloat64');
    expect(await linesOf(outputFiles[0].text, NO_BUFFER)).toEqual(['true,true,true,true Uint8Array']);
  });
});

test("a program's own Date.prototype.toJSON is used, whenever it was set", async () => {
  const patch = "Date.prototype.toJSON = function () { return 'local'; };";
  const body = 'console.log(String(json([new Date(0)]).toBytes()));';
  expect(await linesOf(program(body), ['--import', `data:text/javascript,${patch}`])).toEqual(['["local"]']);
  expect(await linesOf(program(patch + body))).toEqual(['["local"]']);
});

test('a list of DTOs that are bare values grows a new buffer', async () => {
  const body = `
    const values = [new Date(0), 'text', 1.5, 1n, false, [], {}];
    const Bare = impl_dto((index) => values[index]);
    for (const index of values.keys()) {
      const rows = Array(100000).fill(index);
      console.log(String(new Bare.Vec(rows).toBytes()) === JSON.stringify(new Bare.Vec(rows)));
    }
  `;
  expect(await linesOf(program(body))).toEqual(Array(7).fill('true'));
});

test('raw JSON keeps its digits, where the engine has it', async () => {
  const body = `
    const Exact = impl_dto((id) => ({ id: JSON.rawJSON(id), later: id.length > 1 ? 1 : Promise.resolve(2) }));
    const one = new Exact('9007199254740993');
    console.log([one.toBytes(), one.toString(), JSON.stringify(one), await drain(new Exact.Stream([one.model, '1']))].join(' '));
  `;
  const row = '{"id":9007199254740993,"later":1}';
  const flags = 'rawJSON' in JSON ? [] : ['--harmony-json-parse-with-source'];
  expect(await linesOf(program(body), flags)).toEqual([`${row} ${row} ${row} [${row},{"id":1,"later":2}]`]);
});

test("the ESM and CommonJS copies accept each other's wrappers and errors", async () => {
  const body = `
    import { createRequire } from 'node:module';
    const other = createRequire(process.cwd() + '/')('impl_dto.macro');
    const Mine = impl_dto((m) => ({ id: m.id, name: m.name, inner: m.inner }));
    const Theirs = other.impl_dto((m) => ({ id: m.id, name: m.name, inner: m.inner }));
    console.log(other.DtoError === DtoError);
    for (const [A, B] of [[Mine, Theirs], [Theirs, Mine]]) {
      const row = { id: 1n, name: 'n' };
      const plain = new A({ inner: new B.Vec([row]) });
      const snapshot = await new B.Record({ key: { ...row, id: Promise.resolve(2) } }).resolve();
      console.log(String(plain.toBytes()), JSON.stringify(plain), String(new A({ inner: snapshot }).select('inner.id')));
      await new A({ inner: new B(null) }).resolve().catch((error) => console.log(error instanceof DtoError, error instanceof other.DtoError, error.code, error.path));
      console.log(await attempt(() => new A({ inner: { ...new B(row) } }).toBytes()));
    }
  `;
  const text = '{"inner":[{"id":"1","name":"n"}]}';
  const each = [`${text} ${text} {"inner":{"key":{"id":2}}}`, 'true true NULL_MODEL inner', 'COPIED_WRAPPER'];
  expect(await linesOf(program(body))).toEqual(['false', ...each, ...each]);
});
