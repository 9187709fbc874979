// The law: a projection gives the bytes that its DTO gives on the ORM's whole rows, fetched with the same argument.
import assert from 'node:assert/strict';
import { callOf } from './calls';
import { Choices } from './choices';
import { creationOf, dataOf, fillingOf } from './data';
import { programOf } from './declarations';
import { load } from './load';
import { defined, evaluate, sourceOf } from './source';
import { RELATIONS } from './tables';

const FIRST = Number(process.env.LAW_SEED ?? 0);
const COUNT = Number(process.env.LAW_COUNT ?? 240);
/** Neighbouring cases share what is slow to make. */
const [CASES_OF_DATA, CASES_OF_PROGRAM] = [60, 3];
const MOST_FAULTS = 5;

const outcomeOf = (action) =>
  Promise.resolve()
    .then(action)
    .catch((error) => ({ error }));
const shown = ({ error, text }) => text ?? `throws ${error.cause ?? ''} ${error.stack}`;

/** What is asked of each relation, at any depth of what `explain` gives. */
const askedIn = ({ relations = {} }) =>
  Object.values(relations).flatMap((asked) => [asked, ...askedIn(asked)]);

/** Whether a row holds something other than an array for a list, as it does if the list was not fetched whole. */
function hasStandIn(found, table) {
  return Object.entries(RELATIONS[table]).some(([name, { target, isList }]) =>
    [found].flat().some((row) => {
      // An entity may have a getter that throws in place of a relation.
      const { value } = Object.getOwnPropertyDescriptor(row, name) ?? {};
      return value && ((isList && !Array.isArray(value)) || hasStandIn(value, target));
    }),
  );
}

/** What went to the database beyond the call's own argument. `explain` says so, and the rows and the SQL bear it out. */
function pushedDown({ program, call }, { model, explanation }, statements) {
  const asked = model && hasStandIn(model, program.table) ? askedIn(explanation) : [];
  return {
    counted:
      asked.some(({ counts, exists }) => counts ?? exists) && /count\(|exists/i.test(statements.join()),
    filtered: asked.some(({ filter }) => filter && filter !== "the call's where"),
    limited:
      asked.some(({ limit, first }) => limit ?? first) && !sourceOf(call.args.relations).includes('limit'),
  };
}

/** A method's result as text. `findAndCount` gives a pair. */
async function resultOf(found, { also }) {
  if (found === null) return { text: 'no row' };
  const [wrapper, total = ''] = [found].flat();
  const { model } = wrapper;
  const wanted = also && [model].flat().map((row) => row[also.name]?.map((item) => item[also.column]));
  const body = await wrapper.toResponse().text();
  return { text: `${body} ${total} ${wanted ? sourceOf(wanted) : ''}`, model };
}

/** `orm` is one ORM on one database, as prisma.ts, drizzle.ts and typeorm.ts each describe theirs. */
class Trial {
  private filled;
  private loaded;

  constructor(private readonly orm) {}

  caseOf(seed, dropped = new Set()) {
    const made = [];
    const choices = (name, shared) => new Choices(`${name} ${Math.floor(seed / shared)}`, dropped, made);
    const data = dataOf(choices('data', CASES_OF_DATA));
    const program = programOf(choices('program', CASES_OF_PROGRAM), this.orm);
    const call = callOf(choices('call', 1), program, data, this.orm);
    const { context, fields, also, stream } = call;
    const options = sourceOf(
      defined({ ...stream, context, fields, also: also && { [also.name]: { [also.column]: true } } }),
    );
    return { program, call, options, filling: fillingOf(data), made };
  }

  async dtoOf(program) {
    const text = JSON.stringify(program.files);
    if (this.loaded?.text !== text) this.loaded = { text, Dto: await load(program) };
    return this.loaded.Dto;
  }

  /** Runs one side of a case, on a database that holds the case's data. */
  async side({ call, filling }, action) {
    const { orm } = this;
    if (this.filled !== String(filling)) await orm.execute(filling);
    this.filled = orm.writes?.includes(call.method) ? undefined : String(filling);
    orm.statements.length = 0;
    return outcomeOf(() => orm.within(call, action));
  }

  async run(given) {
    const { orm } = this;
    const { program, call } = given;
    const { table } = program;
    const Dto = await this.dtoOf(program);
    const argsOf = (...inputs) => evaluate(sourceOf(orm.argsOf(table, call, ...inputs)), orm.names);
    const sliced = (list) => (call.slice ? list.slice(...call.slice) : list);

    const whole = await this.side(given, async (client) => {
      const found = await orm.model(client, table)[call.method](argsOf(call.wholeArgs, true));
      if (found == null) return resultOf(null, call);
      await orm.mend?.(client, table, found);
      const [rows, total] = call.method === 'findAndCount' ? found : [found];
      const { context, fields } = evaluate(given.options);
      const wrapper = Array.isArray(rows) ? new Dto.Vec(sliced(rows), context) : new Dto(rows, context);
      return resultOf([fields === undefined ? wrapper : wrapper.select(fields), total], call);
    });
    const projected = await this.side(given, async (client) => {
      const projection = orm.projection(client, table, Dto);
      const inputs = [argsOf(call.args), evaluate(given.options)];
      const found = await projection[call.stream ? 'stream' : call.method](...inputs);
      return { ...(await resultOf(sliced(found), call)), explanation: projection.explain(...inputs) };
    });

    const agrees = projected.text === whole.text;
    const statements = [...orm.statements];
    const ways = pushedDown(given, projected, statements);
    const facts = { compared: agrees && !whole.error, pushed: Object.values(ways).includes(true), ...ways };
    return { agrees, whole, projected, facts, statements };
  }

  /** Drops each part of a failing case that it fails without. */
  async shrink(seed) {
    const dropped = new Set();
    const tried = new Set();
    for (;;) {
      const part = this.caseOf(seed, dropped).made.find((path) => !tried.has(path));
      if (!part) return this.caseOf(seed, dropped);
      tried.add(part);
      if ((await this.run(this.caseOf(seed, dropped.add(part)))).agrees) dropped.delete(part);
    }
  }

  async reportOf(seed) {
    const small = await this.shrink(seed);
    const { program, call, options } = small;
    const { whole, projected, statements } = await this.run(small);
    const args = sourceOf(this.orm.argsOf(program.table, call, call.args));
    return [
      `// LAW_SEED=${seed} LAW_COUNT=1${call.isInTransaction ? ', in a transaction' : ''}`,
      ...Object.entries(program.files).map(([file, text]) => `// ${file}.js\n${text}`),
      `await ${this.orm.sourceOf(program.table, program.name, call)}.${call.stream ? 'stream' : call.method}(${args}, ${options});`,
      ...(call.slice ? [`// and then slice(${call.slice})`] : []),
      `// whole rows: ${shown(whole)}`,
      `// projection: ${shown(projected)}`,
      ...(process.env.LAW_SQL ? [...small.filling, ...statements] : []),
    ].join('\n');
  }
}

/** What `action` gives in a transaction, which is then taken back. */
export function rolledBack(transaction, action) {
  const undo = {};
  const ending = transaction(async (client) => {
    undo.result = await action(client);
    throw undo;
  });
  return ending.catch((error) => (error === undo ? undo.result : Promise.reject(error)));
}

/** `least` is the share of cases that must show each fact, or the law would hold of a projection that did nothing. */
export async function holdToLaw(orm, least) {
  await orm.execute(creationOf(orm.dialect, orm.sqliteTypes));
  const trial = new Trial(orm);
  const tally = { cases: 0 };
  const faults = new Map();
  for (let seed = FIRST; seed < FIRST + COUNT && faults.size < MOST_FAULTS; seed++) {
    const { agrees, facts } = await trial.run(trial.caseOf(seed));
    tally.cases++;
    for (const [fact, holds] of Object.entries(facts)) tally[fact] = (tally[fact] ?? 0) + Number(holds);
    const program = Math.floor(seed / CASES_OF_PROGRAM);
    if (!agrees && !faults.has(program)) faults.set(program, await trial.reportOf(seed));
  }
  console.log([...faults.values(), JSON.stringify(tally)].join('\n\n'));
  assert.equal(faults.size, 0, 'a projection differs from whole rows');
  if (COUNT < 100) return;
  for (const [fact, share] of Object.entries(least))
    assert.ok(tally[fact] >= share * COUNT, `too few ${fact}`);
}
