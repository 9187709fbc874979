import { evaluate } from '../support/build';
import { textOf } from '../support/outputs';

const COUNT = Number(process.env.LAW_COUNT ?? 200);
const FIRST_SEED = Number(process.env.LAW_SEED ?? 1);
const BATCH = 100;

/** The first and last seed of each test. */
export const batches = Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, index) => [
  FIRST_SEED + index * BATCH,
  FIRST_SEED + Math.min(COUNT, (index + 1) * BATCH) - 1,
]);

function* closing(onClose) {
  try {
    yield* [1, 2];
  } finally {
    onClose();
  }
}

const stash = (list) => list.push(0);

function counter() {
  let count = 0;
  return { up: () => ++count, count: () => count };
}

/** Runs a generated module, which calls `tap` for each of its side effects. */
export function loadRoot(code, library, tap = (_id, value) => value) {
  return evaluate(`const { tap, closing, stash, counter } = require('effects'); (() => { ${code}\n})()`, {
    effects: { tap, closing, stash, counter },
    'impl_dto.macro': library,
  }).Root;
}

const compact = (text) => JSON.stringify(JSON.parse(text));

/** Each gives compact JSON text. */
export const SETTLING = {
  resolve: async (wrapper) => (await wrapper.resolve()).toString(),
  toStream: (wrapper) => textOf(wrapper.toStream()),
};
export const OUTPUTS = {
  toString: (wrapper) => wrapper.toString(),
  toJSON: (wrapper) => JSON.stringify(wrapper.toJSON()),
  toBytes: (wrapper) => Buffer.from(wrapper.toBytes()).toString(),
  indent: (wrapper) => compact(wrapper.toString({ indent: 2 })),
  html: (wrapper) => compact(wrapper.toString({ html: true })),
  toResponse: (wrapper) => wrapper.toResponse().text(),
  ...SETTLING,
};
