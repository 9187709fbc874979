// A Stream of a function, which opens its source at the first read.
import { impl_dto } from 'impl_dto.macro';
import { setTimeout as sleep } from 'node:timers/promises';
import { textOf } from '../support/outputs';

const Id = impl_dto((row) => row.id);
const ROWS = [{ id: 1 }, { id: 2 }];

function endless() {
  const cursor = { next: jest.fn(() => ({ value: ROWS[0] })), return: jest.fn(() => ({ done: true })) };
  return Object.assign(cursor, { [Symbol.iterator]: () => cursor });
}

test.each([
  ['an array', () => ROWS],
  ['a promise of an iterator', async () => ROWS.values()],
  [
    'an async generator',
    async function* () {
      yield* ROWS;
    },
  ],
])('it may give %s, and is called anew for each stream', async (_name, open) => {
  const wrapper = new Id.Stream(open);
  expect(await textOf(wrapper.toStream())).toBe('[1,2]');
  expect(await wrapper.toResponse({ format: 'ndjson' }).text()).toBe('1\n2\n');
});

test('a body that nobody reads never opens it', async () => {
  const open = jest.fn(endless);
  new Id.Stream(open).toResponse();
  await new Id.Stream(open).toResponse().body.cancel();
  await sleep(5);
  expect(open).not.toHaveBeenCalled();
});

test('a cancel closes what it gave, even if that is still on its way', async () => {
  const [ready, slow] = [endless(), endless()];
  const first = new Id.Stream(() => ready).toStream().getReader();
  await first.read();
  await first.cancel();

  let arrive;
  const second = new Id.Stream(() => new Promise((go) => (arrive = go))).toStream().getReader();
  const reading = second.read();
  await sleep(1);
  await Promise.all([second.cancel(), reading]);
  arrive(slow);
  await sleep(1);
  expect([ready.return, slow.return, slow.next].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0]);
});

test('a failure to open errors the stream', async () => {
  const cause = new Error('no connection');
  const outcome = (open) => expect(textOf(new Id.Stream(open).toStream())).rejects;
  await outcome(() => Promise.reject(cause)).toMatchObject({ code: 'FUNCTION_THREW', cause });
  await outcome(() => {
    throw cause;
  }).toMatchObject({ code: 'FUNCTION_THREW', cause });
  await outcome(() => undefined).toMatchObject({ code: 'NOT_A_LIST' });
});

test('a source that it gives twice is refused the second time', async () => {
  const rows = ROWS.values();
  const wrapper = new Id.Stream(() => rows);
  await textOf(wrapper.toStream());
  await expect(textOf(wrapper.toStream())).rejects.toMatchObject({ code: 'SOURCE_CONSUMED' });
});
