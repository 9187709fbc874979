// One workload, with everything that is timed on it.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { bareWriter, isPlainData } from './ceilings';
import { type Inputs, timeFor } from './measure';
import { type Input, mapperOf, peersOf } from './peers';
import { schemaOf } from './schemas';
import { BARE_TO_JSON, BARE_WRITER, BASELINE, CHECKED_ONLY, OURS } from './speeds';
import { inEachForm } from './warm-up/forms';
import { workloads } from './workloads';

type Contenders<Output> = Record<string, (input: Input) => Output>;

export interface Contest {
  name: string;
  isFreeForm: boolean;
  inputs: Input[];
  /** What a timed pass goes through. */
  passes: Inputs<Input>;
  bytes: Contenders<Uint8Array>;
  text: Contenders<string>;
}

function checked(data: object): object {
  assert.ok(isPlainData(data));
  return data;
}

/** Reading a character makes V8 flatten a string that is still in pieces. */
function flatten(text: string): string {
  assert.ok(text.charCodeAt(text.length >> 1));
  return text;
}

/** Without `hasRivals`, only `toBytes()` and the hand-written mapper take part. */
export function contestOf(id: keyof typeof workloads, hasRivals: boolean): Contest {
  const workload = workloads[id];
  const { name, inputs, fetch, Dto, byHand, freeForm } = workload;
  assert.ok(Dto.compiled);
  const Class = Array.isArray(inputs[0]) ? Dto.Vec : Dto;
  const map = mapperOf(workload);
  // Made from text so that each workload has call sites of its own, as each route of a server does.
  const routeOf = <Output>(body: string): ((input: Input) => Output) =>
    new Function('Class', 'map', `return (input) => ${body}; // ${id}`)(Class, map);
  const bytes: Contenders<Uint8Array> = {
    [OURS]: routeOf('new Class(input).toBytes()'),
    [BASELINE]: routeOf('Buffer.from(JSON.stringify(map(input)))'),
  };
  const contest = { name, isFreeForm: !!freeForm, inputs, passes: fetch ?? inputs, bytes, text: {} };
  if (!hasRivals) return contest;

  for (const [peer, stringify] of Object.entries(peersOf(id, workload)))
    bytes[peer] = (input) => Buffer.from(stringify(input));
  bytes[BARE_WRITER] = bareWriter(schemaOf(inputs.map(map), freeForm), byHand);
  if (freeForm) bytes[CHECKED_ONLY] = (input) => Buffer.from(JSON.stringify(checked(map(input))));
  const texts = Object.entries({
    [BASELINE]: 'JSON.stringify(map(input))',
    toString: 'new Class(input).toString()',
    'JSON.stringify': 'JSON.stringify(new Class(input))',
    [BARE_TO_JSON]: 'JSON.stringify({ toJSON: () => map(input) })',
  }).map(([method, body]) => {
    const route = routeOf<string>(body);
    return [method, (input: Input) => flatten(route(input))];
  });
  return { ...contest, text: Object.fromEntries(texts) };
}

/** Holds each contender's output to the hand-written mapper's, and runs it until it is optimised. */
export function rehearse({ name, inputs, bytes, text }: Contest): void {
  for (const [contender, call] of [...Object.entries(bytes), ...Object.entries(text)]) {
    for (const input of inputs) {
      const [actual, expected] = [Buffer.from(call(input)), bytes[BASELINE](input)];
      // typia writes optional fields first.
      const isEqual =
        contender === 'typia'
          ? isDeepStrictEqual(JSON.parse(`${actual}`), JSON.parse(`${expected}`))
          : actual.equals(expected);
      assert.ok(isEqual, `${contender} differs from the hand-written mapper on ${name}`);
    }
    timeFor(call, inputs, 20);
  }
}

/** Shows every contender each form of string, so that the peers are as worn as we are. */
export function wear({ inputs: [input], bytes, text }: Contest): void {
  const sample = Array.isArray(input) ? input.slice(0, 5) : input;
  for (const call of [...Object.values(bytes), ...Object.values(text)]) {
    for (const worn of inEachForm(sample)) {
      try {
        call(worn);
      } catch {
        // A schema refuses a number that was parsed from one of these strings. It has met the form by then.
      }
    }
  }
}
