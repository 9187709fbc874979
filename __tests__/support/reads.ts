// What `X.reads()` promises, as two things that can be done to a model. Neither shares code with the package.

const isRow = (value) => typeof value === 'object' && value !== null;
const isPromise = (value) => Object.prototype.toString.call(value) === '[object Promise]';

/** A copy of a model that has only what `reads` names. */
export function cut(value, reads) {
  if (reads === true || !isRow(value)) return value;
  if (Array.isArray(value)) return value.map((item) => cut(item, reads));
  if (isPromise(value)) return value.then((settled) => cut(settled, reads));
  const kept = Object.keys(reads).filter((name) => name in value);
  const propertyOf = (name) => ({
    value: cut(value[name], reads[name]),
    enumerable: Object.prototype.propertyIsEnumerable.call(value, name),
    writable: true,
  });
  return Object.create(Object.prototype, Object.fromEntries(kept.map((name) => [name, propertyOf(name)])));
}

/**
 * The model behind a Proxy that adds to `strays` each path that is read and that `reads` does not name.
 * A spread is shown only the named keys, since it copies what nothing may go on to read.
 */
export function watched(value, reads, strays, path = []) {
  if (reads === true || !isRow(value)) return value;
  if (Array.isArray(value)) return value.map((item) => watched(item, reads, strays, path));
  if (isPromise(value)) return value.then((settled) => watched(settled, reads, strays, path));
  function read(name) {
    if (Object.hasOwn(reads, name)) return watched(value[name], reads[name], strays, [...path, name]);
    // The runtime asks each model for `then`, to catch a forgotten `await`.
    if (typeof name === 'string' && name !== 'then') strays.push([...path, name].join('.'));
    return value[name];
  }
  return new Proxy(
    {},
    {
      get: (_, name) => read(name),
      has: (_, name) => read(name) !== undefined || name in value,
      ownKeys: () => Object.keys(value).filter((name) => Object.hasOwn(reads, name)),
      getOwnPropertyDescriptor: (_, name) =>
        Object.hasOwn(value, name)
          ? { enumerable: true, configurable: true, get: () => read(name) }
          : undefined,
    },
  );
}

async function outcomeOf(Dto, model, context, fields) {
  try {
    return (await new Dto(model, context).select(fields).resolve()).toString();
  } catch (error) {
    return `failed with ${error.code} at ${error.path}`;
  }
}

/**
 * Holds a DTO to its reads under a fieldset, and gives its output. `makeModel` is called for each run, since a
 * declaration may change its model.
 */
export async function expectEnoughReads(Dto, makeModel, { context = undefined, fields = undefined } = {}) {
  const reads = Dto.reads(fields);
  const whole = await outcomeOf(Dto, makeModel(), context, fields);
  const strays = [];
  await outcomeOf(Dto, watched(makeModel(), reads, strays), context, fields);
  const output = await outcomeOf(Dto, cut(makeModel(), reads), context, fields);
  expect({ fields, reads, output, strays }).toEqual({ fields, reads, output: whole, strays: [] });
  return whole;
}
