// Under a guard, every output is what it would have been, less the guarded names.
import { guard } from 'impl_dto.macro';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MACROS, ROOT, run, transform } from '../support/build';
import { generate, KEYS } from './generator';
import { modelOf } from './models';
import { meaningOf, oracle } from './oracle';
import { batches, loadRoot, OUTPUTS, SETTLING } from './support';
import { Random } from './random';

const plain = (name) => name.toLowerCase().replace(/[_-]/g, '');

/** The oracle for a guard: it knows only JSON. */
function without(names, text) {
  const secrets = names.map(plain);
  const strip = (value) => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(strip);
    const kept = Object.entries(value).filter(([key]) => !secrets.includes(plain(key)));
    return Object.fromEntries(kept.map(([key, inner]) => [key, strip(inner)]));
  };
  return JSON.stringify(strip(JSON.parse(text)));
}

/** Returns whether the guard had anything to remove. */
async function expectGuarded(wrappers, text, names, outputs) {
  // So that whatever the runtime learns about a DTO, it has learnt before the guard.
  for (const wrapper of wrappers) await outputs.resolve(wrapper);
  for (const wrapper of wrappers) await outputs.toStream(wrapper);
  const undo = guard({ never: names, onLeak() {} });
  try {
    for (const wrapper of wrappers)
      for (const [method, output] of Object.entries(outputs))
        assert.equal(await output(wrapper), without(names, text), `${method} under ${names}`);
  } finally {
    undo();
  }
  return without(names, text) !== text;
}

/** A Record's keys are its models' indexes here, and are exempt. */
const NAMES = KEYS.filter((key) => Number.isNaN(Number(plain(key))));

test.each(batches)(
  'the modules of seeds %i to %i lose the guarded names, and nothing else',
  async (first, last) => {
    let leaks = 0;
    for (let seed = first; seed <= last; seed++) {
      const random = new Random(seed);
      const module = generate(random);
      const models = random.some(2, 2, () => modelOf(random, () => {}));
      const wrap = (Root) => new Root.Vec(models, 'context');
      const { text } = await meaningOf(wrap(loadRoot(module.javascript, oracle)));
      if (text === undefined) continue;
      const expansion = transform(module.javascript, { plugins: [MACROS] });
      const classes = [
        loadRoot(module.javascript, { ...require('impl_dto.macro') }),
        loadRoot(expansion, {}),
      ];
      const names = random
        .some(1, 4, () => random.pick(NAMES))
        .map((name) => (random.oneIn(3) ? `_${name.toUpperCase()}` : name));
      try {
        leaks += await expectGuarded(classes.map(wrap), text, names, module.isAsync ? SETTLING : OUTPUTS);
      } catch (error) {
        throw new Error(`LAW_SEED=${seed} LAW_COUNT=1\n${error.message}\n\n${module.javascript}`, {
          cause: error,
        });
      }
    }
    expect(leaks).toBeGreaterThanOrEqual(Math.floor((last - first) / 10));
  },
  300_000,
);

test('so does an expansion made by 0.1.0, under any set of its names', async () => {
  const frozen = (file) =>
    run(readFileSync(join(ROOT, '__tests__/frozen/0.1.0', file), 'utf8'), { compiled: false });
  const { Closed, Open, Async } = frozen('output.ts');
  const user = { id: 1n, name: 'a', at: new Date(0), isAdmin: true, rest: { extra: { id: 1 } } };
  const post = new (frozen('lists.output.ts').Post)({ id: 1, title: 't', tags: ['a', 'b'] });
  const names = ['id', 'name', 'profile', 'role', 'extra', 'rank'];
  for (const wrapper of [new Closed.Vec([user]), new Open(user), new Async(user), post]) {
    const text = await SETTLING.resolve(wrapper);
    for (let set = 1; set < 2 ** names.length; set++) {
      const some = names.filter((_, index) => set & (1 << index));
      await expectGuarded([wrapper], text, some, wrapper instanceof Async ? SETTLING : OUTPUTS);
    }
  }
});
