// Holds each output method to JSON.stringify in whatever engine runs this, and shows which ones differ.
import { impl_dto } from 'impl_dto.macro';

const Row = impl_dto((row) => ({ ключ: row.value, list: [row.value] }));

const bytes = Uint8Array.from({ length: 200_000 }, (_, index) => index * 7);
const base64 = (data) => btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join(''));
const dates = [0, -1, 951782400000, 8.64e15, -8.64e15, NaN].map((time) => new Date(time));
const texts = ['', 'plain', 'é', '日本語', '😀', '\ufeffmark', '"\\\n\0\x7f\u2028', '\ud800', 'a\udc00'];

/** Each kind's values, and what they are in JSON if that differs. */
const KINDS = {
  text: [texts],
  'long text': [[30, 300, 100_000].flatMap((times) => texts.map((text) => text.repeat(times)))],
  numbers: [[0, -0, -1, 19.99, 0.1 + 0.2, 2 ** 31, 2 ** 53, 1e21, 5e-324, NaN, Infinity]],
  bigints: [[0n, -(2n ** 70n)], String],
  dates: [dates],
  bytes: [[0, 1, 2, 3, 100, bytes.length].map((length) => bytes.subarray(1, length + 1)), base64],
  maps: [[new Map([['é', 1]])], Object.fromEntries],
};

const decode = (data) => new TextDecoder('utf-8', { fatal: true }).decode(data);
const read = async (stream) => decode(await new Response(stream).arrayBuffer());

async function* cursor(rows) {
  yield* rows;
}

async function failuresOf(values, toJson = (value) => value) {
  const rows = values.map((value) => ({ value }));
  const data = values.map((value) => ({ ключ: toJson(value), list: [toJson(value)] }));
  const text = JSON.stringify(data);
  const vec = new Row.Vec(rows);
  const lines = await read(new Row.Stream(rows).toStream({ format: 'ndjson' }));
  const agrees = {
    toString: vec.toString() === text,
    toBytes: decode(vec.toBytes()) === text,
    toJSON: JSON.stringify(vec) === text,
    indent: vec.toString({ indent: 2 }) === JSON.stringify(data, null, 2),
    toResponse: (await vec.toResponse().text()) === text,
    resolve: `${await new Row({ value: Promise.resolve(values[0]) }).resolve()}` === JSON.stringify(data[0]),
    toStream: (await read(new Row.Stream(cursor(rows)).toStream())) === text,
    ndjson: lines === data.map((row) => `${JSON.stringify(row)}\n`).join(''),
  };
  return Object.keys(agrees).filter((method) => !agrees[method]);
}

const failures = {};
for (const [kind, [values, toJson]] of Object.entries(KINDS))
  failures[kind] = await failuresOf(values, toJson);

const hasBuffer = typeof Buffer !== 'undefined';
const outcome = {
  compiled: Row.compiled,
  hasBuffer,
  bytes: new Row({}).toBytes().constructor.name,
  failures,
};
const output = globalThis.document?.querySelector('output');
if (output) output.textContent = JSON.stringify(outcome);
else console.log(JSON.stringify(outcome));
