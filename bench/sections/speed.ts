// Rows in, UTF-8 out: ours beside each peer and its own ceilings, on each workload.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { bareWriter, isPlainData } from '../ceilings';
import { compare, timeFor } from '../measure';
import { type Input, mapperOf, peersOf } from '../peers';
import { schemaOf } from '../schemas';
import { BARE_TO_JSON, BARE_WRITER, BASELINE, CHECKED_ONLY, OURS, type Speed } from '../speed-report';
import { workloads } from '../workloads';

export function measure(): Speed[] {
  const cases = Object.entries(workloads).map(([id, workload]) => {
    const { name, inputs, Dto, byHand, freeForm } = workload;
    const Class = Array.isArray(inputs[0]) ? Dto.Vec : Dto;
    // Made from text, like the hand-written mapper, so that each workload has call sites of its own.
    const routeOf = <Output>(body: string): ((input: Input) => Output) =>
      new Function('Class', `return (input) => ${body}; // ${id}`)(Class);
    const map = mapperOf(workload);
    const peers = peersOf(id, workload);
    const bytes: Record<string, (input: Input) => Uint8Array> = {
      [OURS]: routeOf<Uint8Array>('new Class(input).toBytes()'),
      [BARE_WRITER]: bareWriter(schemaOf(inputs.map(map), freeForm), byHand),
    };
    for (const [peer, stringify] of Object.entries(peers))
      bytes[peer] = (input) => Buffer.from(stringify(input));
    if (freeForm) bytes[CHECKED_ONLY] = (input) => Buffer.from(JSON.stringify(checked(map(input))));
    // Reading a character makes V8 flatten a string that is still in pieces.
    const text = Object.fromEntries(
      Object.entries({
        [BASELINE]: peers[BASELINE],
        toString: routeOf<string>('new Class(input).toString()'),
        'JSON.stringify': routeOf<string>('JSON.stringify(new Class(input))'),
        [BARE_TO_JSON]: (input: Input) => JSON.stringify({ toJSON: () => map(input) }),
      }).map(([method, stringify]) => [method, (input: Input) => flatten(stringify(input))]),
    );
    assert.ok(Dto.compiled);
    return { name, inputs, bytes, text, isFreeForm: !!freeForm };
  });

  // Every DTO runs before any is timed, as in a server, so that no shared helper has seen only one kind.
  for (const { name, inputs, bytes, text } of cases) {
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
      timeFor(call, inputs, 50);
    }
  }
  return cases.map(({ name, inputs, bytes, text, isFreeForm }) => ({
    workload: name,
    isFreeForm,
    bytes: compare(bytes, inputs),
    text: compare(text, inputs),
  }));
}

function checked(data: object): object {
  assert.ok(isPlainData(data));
  return data;
}

function flatten(text: string): string {
  assert.ok(text.charCodeAt(text.length >> 1));
  return text;
}
