// What a declaration means, written from the documented rules alone. It imports nothing of the package.

class Lazy {
  constructor(
    readonly kind,
    readonly toDto,
    readonly model,
    readonly context,
  ) {}

  toJSON() {
    const walk = dataOf(this, [], undefined, {});
    return walk.next().value;
  }
}

/** Stands in for the package. */
export const oracle = {
  via: (value, mapper) => mapper(value),
  impl_dto(toDto) {
    const classOf = (kind) =>
      class extends Lazy {
        constructor(model, context) {
          super(kind, toDto, model, context);
        }
      };
    return Object.assign(classOf('One'), {
      Option: classOf('Option'),
      Vec: classOf('Vec'),
      Record: classOf('Record'),
    });
  },
};

/** What is left of some dotted paths under `key`: `undefined` for everything, and `[]` for nothing. */
function under(paths, key) {
  const matching = paths?.filter(([first]) => first === key).map((path) => path.slice(1));
  return matching?.some((rest) => rest.length === 0) ? undefined : matching;
}

export function isSelected(paths, place) {
  return place.reduce(under, paths)?.length !== 0 || place.length === 0;
}

function* wrappedData({ kind, toDto, model, context }, at, paths, progress) {
  function* one(row, place) {
    progress.at = place;
    if (row == null) throw new TypeError('No model');
    return (yield* dataOf(toDto(row, context), place, paths, progress)) ?? null;
  }
  if (kind === 'Option' && model == null) return null;
  if (kind === 'One' || kind === 'Option') return yield* one(model, at);
  const rows = [];
  for (const [key, row] of kind === 'Vec' ? model.entries() : Object.entries(model)) {
    rows.push([key, yield* one(row, [...at, key])]);
  }
  return kind === 'Vec' ? rows.map(([, data]) => data) : Object.fromEntries(rows);
}

/** A value as JSON data. It yields each promise, and keeps in `progress.at` the place that it has reached. */
function* dataOf(given, at, paths, progress) {
  let value = given instanceof Promise ? yield given : given;
  if (value instanceof Lazy) return yield* wrappedData(value, at, paths, progress);
  progress.at = at;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (typeof value?.toJSON === 'function') value = value.toJSON();
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'function') return undefined;
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Map) value = Object.fromEntries(value);
  if (Symbol.iterator in value) {
    const items = [];
    for (const item of value) items.push(yield* dataOf(item, [...at, items.length], paths, progress));
    return items;
  }
  const entries = [];
  for (const key of Object.keys(value)) {
    if (!isSelected(paths, [key])) continue;
    progress.at = [...at, key];
    entries.push([key, yield* dataOf(value[key], [...at, key], under(paths, key), progress)]);
  }
  return Object.fromEntries(entries);
}

/** The JSON text of one of the oracle's wrappers, or what was thrown and where. */
export async function meaningOf(wrapper, paths) {
  const progress = { at: [] };
  const walk = dataOf(wrapper, [], paths, progress);
  try {
    let step = walk.next();
    while (!step.done) step = walk.next(await step.value);
    return { text: JSON.stringify(step.value) };
  } catch (error) {
    return { error, at: progress.at };
  }
}
