// The one law: a declaration means what its function means. LAW_COUNT and LAW_SEED choose the modules.

import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MACROS, transform } from '../support/build';
import { generate, KEYS } from './generator';
import { modelOf } from './models';
import { isSelected, meaningOf, oracle } from './oracle';
import { Random } from './random';
import { batches, loadRoot, OUTPUTS, SETTLING } from './support';

const uncompiled = { ...require('impl_dto.macro') };
const PLUGIN = require('impl_dto.macro/babel').default;
const TYPESCRIPT = '@babel/preset-typescript';

const COMMONJS = '@babel/plugin-transform-modules-commonjs';

const asEsm = (source) => source.replace(/const (\{[^}]*\}) = require\((.*)\)/, 'import $1 from $2');
class Planted extends Error {
  constructor(readonly id) {
    super(`tap ${id}`);
  }
}

const rootCause = (error) => (error.cause ? rootCause(error.cause) : error);
/** The engine words its own errors after the code around them, so those are known by their kind. */
function identityOf(error) {
  // A value that contains itself fills the oracle's stack.
  if (error.code === 'CYCLE') return 'RangeError';
  return error instanceof Planted ? error.message : error.name;
}

function pathOf(steps) {
  const format = (step) =>
    /^\p{L}[\p{L}_]*$|^__proto__$/u.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
  return steps.map(format).join('').replace(/^\./, '');
}

function isSubsequence(part, whole) {
  let from = 0;
  return part.every((item) => (from = whole.indexOf(item, from) + 1) > 0);
}

/** One generated module, loaded three ways, with the log of side effects that they share. */
class Trial {
  private log = [];
  private failing;

  constructor(
    readonly module,
    expansion,
  ) {
    const tap = (id, value) => {
      this.log.push(id);
      if (id === this.failing) throw new Planted(id);
      return value;
    };
    const load = (code, library) => loadRoot(code, library, tap);
    this.oracle = load(module.javascript, oracle);
    this.classes = { uncompiled: load(module.javascript, uncompiled), compiled: load(expansion, {}) };
  }

  onRead = (column) => this.log.push(column);

  private async observe(action, failing) {
    const log = (this.log = []);
    this.failing = failing;
    const outcome = await action();
    // What a failure left running must not write in the next log.
    if (this.module.isAsync) await nextTurn();
    return { ...outcome, log };
  }

  /** Holds every output method to the oracle, and returns what the oracle gave. */
  async check(wrap, { failing = undefined, paths = undefined, methods = undefined } = {}) {
    const expected = await this.observe(() => meaningOf(wrap(this.oracle), paths), failing);
    const outputs = Object.entries(this.module.isAsync ? SETTLING : OUTPUTS).slice(0, methods);
    for (const [build, Root] of Object.entries(this.classes)) {
      for (const [method, output] of outputs) {
        const wrapper = paths ? wrap(Root).select(paths.map((path) => path.join('.'))) : wrap(Root);
        const actual = await this.observe(async () => {
          try {
            return { text: await output(wrapper) };
          } catch (error) {
            return { error };
          }
        }, failing);
        try {
          if (paths && build === 'compiled') this.compareSelected(actual, expected, paths);
          else this.compare(actual, expected);
        } catch (error) {
          error.message = `${build} ${method} ${JSON.stringify({ failing, paths })}: ${error.message}`;
          throw error;
        }
      }
    }
    return expected;
  }

  private compare(actual, expected) {
    assert.equal(
      actual.text ?? 'an error',
      expected.text ?? 'an error',
      actual.error && rootCause(actual.error),
    );
    if (actual.error) assert.ok(actual.error instanceof uncompiled.DtoError);
    // The oracle awaits one promise at a time, so its order and its first error may be others.
    if (this.module.isAsync) {
      if (!expected.error) assert.deepEqual(actual.log.toSorted(), expected.log.toSorted());
      return;
    }
    assert.deepEqual(actual.log, expected.log);
    if (!expected.error) return;
    assert.equal(identityOf(rootCause(actual.error)), identityOf(expected.error));
    // The path may stop short, but not before the model, and it never names another field.
    const place = this.module.places[expected.error.id];
    if (!place) return;
    const allowed = [...place, ''].map((_, length) => pathOf([...expected.at, ...place.slice(0, length)]));
    assert.ok(allowed.includes(actual.error.path), `path ${actual.error.path} is none of ${allowed}`);
  }

  /** The exception to the law: a field that is not selected need not be computed. */
  private compareSelected(actual, expected, paths) {
    const { places, isAsync } = this.module;
    const isNeeded = (id) => !!places[id] && isSelected(paths, places[id]);
    if (expected.error) {
      if (isNeeded(expected.error.id)) assert.ok(actual.error, 'the error of a selected field was lost');
      return;
    }
    assert.equal(actual.text, expected.text, actual.error && rootCause(actual.error));
    const ordered = (log) => (isAsync ? log.toSorted() : log);
    assert.deepEqual(ordered(actual.log.filter(isNeeded)), ordered(expected.log.filter(isNeeded)));
    assert.ok(isSubsequence(ordered(actual.log), ordered(expected.log)), 'a side effect was added or moved');
  }
}

async function checkSeed(random, module) {
  const host = random.pick([MACROS, PLUGIN]);
  const plugins = random.weighted(
    [14, () => [host]],
    [1, () => ['istanbul', host, COMMONJS]],
    [1, () => [host, 'istanbul']],
  );
  const source = plugins.includes(COMMONJS) ? asEsm(module.typescript) : module.typescript;
  const parserOpts = { createParenthesizedExpressions: random.oneIn(8) };
  const expansion = transform(source, { plugins, presets: [TYPESCRIPT], parserOpts });
  const trial = new Trial(module, expansion);
  const { compiled, fields } = trial.classes.compiled;
  assert.equal(compiled, true);

  const models = random.some(3, 3, () => modelOf(random, trial.onRead));
  for (const model of models) {
    const one = (Root) => new Root(model, 'context');
    const { text, log } = await trial.check(one, { methods: 2 });
    const data = text && JSON.parse(text);
    const keys = typeof data === 'object' ? Object.keys(data ?? {}) : [];
    const ordered = (list) => (module.hasLeadingSpread ? list.toSorted() : list);
    if (fields)
      assert.ok(isSubsequence(ordered(keys), ordered(fields)), `fields are ${fields}, and the keys ${keys}`);

    const failing = random.pick([-1, ...log.filter(Number.isInteger)]);
    await trial.check(one, { failing, methods: 2 });
    const names = [...keys.filter((key) => KEYS.includes(key)), random.pick(KEYS)];
    const paths = random.some(0, 3, () => [
      random.pick(names),
      ...random.some(0, 1, () => random.pick(KEYS.slice(0, 4))),
    ]);
    await trial.check(one, { paths, failing: random.oneIn(4) ? failing : undefined, methods: 2 });
  }
  await trial.check(
    random.pick([
      (Root) => new Root.Vec(models, 'context'),
      (Root) => new Root.Record({ ...models }),
      (Root) => new Root.Option(models[0], null),
    ]),
  );

  // Other plugins drop comments with the code that they remove, so these are counted with no other.
  if (!random.oneIn(4)) return;
  const notes = (code) => (code.match(/note\d+\./g) ?? []).sort();
  const alone = transform(module.javascript, { plugins: [host], parserOpts });
  assert.deepEqual(notes(alone), notes(module.javascript));
}

test.each(batches)(
  'the modules of seeds %i to %i mean what their functions mean',
  async (first, last) => {
    for (let seed = first; seed <= last; seed++) {
      const random = new Random(seed);
      const module = generate(random);
      try {
        await checkSeed(random, module);
      } catch (error) {
        throw new Error(`LAW_SEED=${seed} LAW_COUNT=1\n${error.message}\n\n${module.typescript}`, {
          cause: error,
        });
      }
    }
  },
  300_000,
);
