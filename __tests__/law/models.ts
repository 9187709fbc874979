// The rows that generated declarations are run on.

const VALUES = [
  ...[0, -0, 7, -1.25, 1e21, NaN, 9007199254740993n, true, false, null, undefined],
  ...['', 'plain', 'q"\\\n', '<é>\u2028', '😀\ud800'],
  ...[new Date(1e12), new Date(NaN), new Uint8Array([1, 2]), new Set([1, undefined]), new Map([['a', 1]])],
  ...[[], [{ a: 1, b: 2 }, undefined], {}, { b: 1, a: { id: 2 }, 3: 4 }, { toJSON: () => undefined }],
];

export const COLUMNS = ['a', 'b', 'id', 'name'];

/** A row whose columns are getters, which call `onRead`. It has related rows down to `depth` levels. */
export function modelOf(random, onRead, depth = 2) {
  const related = () => modelOf(random, onRead, depth - 1);
  const columns = {
    ...Object.fromEntries(COLUMNS.map((name) => [name, random.pick(VALUES)])),
    flag: random.pick([true, true, 'yes', false, 0, '', null]),
    kind: random.below(3),
    key: random.pick(['a', 'id', 'other', 1]),
    extra: random.pick([{ a: 'extra', z: 1 }, { 0: 'zero', name: null }, null, 'ab']),
    tags: random.some(0, 2, () => random.pick(VALUES)),
    child: depth > 0 && !random.oneIn(4) ? related() : null,
    children: depth > 0 ? random.some(0, 2, related) : [],
  };
  const model = {};
  for (const [name, value] of Object.entries({ ...columns, self: model })) {
    Object.defineProperty(model, name, { get: () => (onRead(name), value) });
  }
  return model;
}
