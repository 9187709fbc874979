import { DtoError, impl_dto, via } from 'impl_dto.macro';
import { identity, mapper, mutating, mutator, stateful } from 'impl_dto.macro/fn';
import { errorOf } from './support/outputs';

const multiplier = () => stateful({ factor: 0 }, (state, value) => value * ++state.factor);
const counter = () => stateful({ count: 0 }, (state) => ++state.count);

test('doubles when positive, or else gives 0', () => {
  const double = mapper((n) => n * 2)
    .when((n) => n > 0)
    .orElse(() => 0);
  expect([5, -3].map(double)).toEqual([10, 0]);
});

test('a mapper gives its result to the next', () => {
  expect(
    identity()
      .andThen((n) => n + 1)
      .andThen(String)(1),
  ).toBe('2');
  expect(multiplier().andThen((n) => -n)(3)).toBe(-3);
});

test('only the value is passed on, not the index of map', () => {
  expect(['10', '10', '10'].map(mapper(parseInt))).toEqual([10, 10, 10]);
});

test('state lasts from call to call, and the initial object is left alone', () => {
  expect([10, 10].map(multiplier())).toEqual([10, 20]);
  expect(stateful(Object.freeze({ count: 0 }), (state) => ++state.count)()).toBe(1);
});

test('state is shared by what is made from a function', () => {
  const count = counter();
  expect([count(), count.named('again')(), count.andThen(String)(), count()]).toEqual([1, 2, '3', 4]);
});

test('a clone counts on by itself, and so does its clone', () => {
  const count = counter();
  count();
  const clone = count.clone();
  expect([clone(), clone(), count(), clone.clone()(), clone()]).toEqual([2, 3, 2, 4, 4]);
});

test('a clone forks the state of every part, at any depth', () => {
  const isNew = stateful({ seen: new Set() }, ({ seen }, value) => seen.size < seen.add(value).size);
  const chain = identity()
    .andThen(counter())
    .when(isNew)
    .orElse(counter().andThen((n) => -n));
  expect(['a', 'a'].map(chain)).toEqual([1, -1]);
  const clone = chain.clone();
  expect(['b', 'a'].map(clone)).toEqual([2, -2]);
  expect(['b', 'a'].map(chain)).toEqual([2, -2]);
});

test('a function that stands twice in a chain has one state in the clone too', () => {
  const count = counter();
  expect(count.andThen(count).clone()()).toBe(2);
});

test('two chained appends get the same target, and the last result is returned', () => {
  const list = [0];
  expect(mutating((target) => target.push(1, 2)).andThen((target) => target.push(3, 4))(list)).toBe(5);
  expect(list).toEqual([0, 1, 2, 3, 4]);
});

test('a mutator returns nothing, and its when needs no orElse', () => {
  const pad = mutator((list) => list.push(0)).when((list) => list.length < 2);
  const [short, long, other] = [[1], [1, 2], [1, 2]];
  expect([pad(short), pad.andThen((list) => list.reverse())(long)]).toEqual([undefined, undefined]);
  pad.orElse((list) => list.pop())(other);
  expect([short, long, other]).toEqual([[1, 0], [2, 1], [1]]);
});

test.each([mutating, mutator])('%p keeps the state of a stateful function, and forks it', (make) => {
  const stamp = make(stateful({ count: 0 }, (state, list) => list.push(++state.count)));
  const list = [];
  for (const step of [stamp, stamp.clone(), stamp, stamp]) step(list);
  expect(list).toEqual([1, 1, 2, 3]);
});

test('a second call after once() is an error, even if the first one threw', () => {
  const parse = mapper(JSON.parse, 'parse').once();
  const unused = parse.clone();
  expect(() => parse('{')).toThrow('JSON');
  for (const spent of [parse, parse.clone(), parse.named('other')]) {
    const error = errorOf(() => spent('1'));
    expect(error).toBeInstanceOf(DtoError);
    expect(error).toMatchObject({ code: 'CALLED_TWICE', message: expect.stringContaining('mapper(parse)') });
  }
  expect(unused('1')).toBe(1);
});

test('a function has a name, and prints readably', () => {
  const round = mapper(Math.round);
  const all = [
    round,
    round.named('whole').clone(),
    identity(),
    counter(),
    mutating(() => 1, 'one'),
    round.andThen(String),
  ];
  expect(all.map(({ name }) => name)).toEqual(['round', 'whole', 'identity', '', 'one', '']);
  expect(all.join()).toBe('mapper(round),mapper(whole),mapper(identity),stateful,mutating(one),mapper');
});

test('a function fits via', () => {
  const count = counter();
  const Row = impl_dto((row) => ({ number: via(row, count) }));
  expect(new Row.Vec([{}, {}]).toString()).toBe('[{"number":1},{"number":2}]');
});

test.each([
  () => mapper('name'),
  () => identity().andThen(),
  () => identity().when(true),
  () => identity().when(Boolean).orElse(0),
  () => stateful({}),
  () => stateful(0, String),
  () => stateful(new URL('https://example.com'), String),
])('a wrong argument is refused at once (%#)', (make) => {
  expect(errorOf(make).code).toBe('BAD_ARGUMENT');
});
