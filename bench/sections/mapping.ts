// impl_mapper beside a hand-written mapper that makes the same copies, and beside its peers.
import assert from 'node:assert/strict';
import { cases } from '../mapper';
import { compare, median, ratios, timeFor } from '../measure';
import { atMost, duration, table, times } from '../report';

const [OURS, BASELINE] = ['impl_mapper', 'hand-written'];

export function measure(): string {
  for (const { name, rows, contenders } of cases) {
    for (const [contender, map] of Object.entries(contenders)) {
      assert.deepEqual(
        structuredClone(map(rows)),
        structuredClone(contenders[BASELINE](rows)),
        `${contender} differs on ${name}`,
      );
      timeFor(map, [rows]);
    }
  }
  const others = Object.keys(cases[0].contenders).filter((name) => name !== BASELINE);
  return table(
    ['Time over hand-written', `${BASELINE}, a row`, ...others],
    cases.map(({ name, rows, contenders }) => {
      const timings = compare(contenders, [rows]);
      const cost = (contender: string) => median(ratios(timings[contender], timings[BASELINE]));
      const cells = others.map((other) => (other === OURS ? atMost(cost(other), 1.1) : times(cost(other))));
      return [name, duration(median(timings[BASELINE]) / rows.length), ...cells];
    }),
  );
}
