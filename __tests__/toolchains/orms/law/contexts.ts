// What a test compares a column with: a value of its kind, or something that a careless caller could pass.
import { VALUES } from './data';
import { Code, defined } from './source';

/** Values that are near to those of a kind, and that SQL may refuse, round, or take for one of them. */
const NEAR = {
  int: [1.5, '1', '', 1n, true, -0, 2 ** 31, 2 ** 53, -(2 ** 63), NaN, Infinity],
  float: ['0.1', 0.3, NaN, -Infinity],
  single: [Math.fround(0.1), 1e39, 1e-50],
  text: [1, 0, 'B', 'a\0', '\ud83d', '%'],
  caseless: ['aNN', 'BOB', 'b'],
  changed: ['SAD', 'Glad'],
  choice: ['ADMIN', 'guest', '', 0],
  uuid: [VALUES.uuid[0].toUpperCase(), VALUES.uuid[0].replaceAll('-', ''), 'guest', ''],
  flag: [1, 0, 'true', ''],
  big: [1, 9007199254740992, '1', '9007199254740993', 2n ** 63n],
  decimal: [1, 0.1, '1.5'],
  date: [0, 1717243200001, '2024-06-01T12:00:00.001Z', new Date(NaN)],
  json: [1, '{}'],
};

const OBJECTS = [{ gt: 0 }, { not: null }, { in: [1, 2] }, {}, [1], [], new Code('{ valueOf: () => 2 }')];

export const operandOf = (random, kind) =>
  random.weighted(
    [12, () => random.pick(VALUES[kind].slice(0, 4))],
    [3, () => random.pick(VALUES[kind])],
    [4, () => random.pick(NEAR[kind])],
    [2, () => random.pick([null, undefined])],
    [1, () => random.pick(OBJECTS)],
  );

/** A value of each kind that a program names, and under `other` the same again, as often as it may follow that. */
function viewerOf(random, text, depth) {
  const values = Object.keys(VALUES).map((kind) => [kind, operandOf(random, kind)]);
  const hasOther = depth < 3 && depth < text.split('.other').length - 1 && !random.oneIn(12);
  return defined({
    ...Object.fromEntries(values.filter(([kind]) => text.includes(`.${kind}`))),
    other: hasOther ? viewerOf(random, text, depth + 1) : undefined,
  });
}

export const contextOf = (random, text) =>
  random.oneIn(12) ? random.pick([undefined, null, {}, 1]) : viewerOf(random, text, 0);
