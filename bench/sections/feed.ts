// A page with two counts and two "is it mine" flags, beside loading every related row and the best query by hand.
import type { Timings } from '../feed/contest';
import { onEachOrm } from '../feed/run';
import { PAGES } from '../feed/tables';
import { median, ratios } from '../measure';
import { atLeast, atMost, duration, table, times } from '../report';

const PROCESSES = 3;

export function measure(): string {
  const rows = onEachOrm('fillFeed', (name, run) => {
    const runs = run<Timings>(PROCESSES, 'pages');
    return PAGES.map((page, index) => {
      const middle = (figure: (timings: Timings[0]) => number[]) =>
        median(runs.map((timings) => median(figure(timings[index]))));
      const hands = Object.keys(runs[0][index]).filter((contender) => contender.startsWith('hand'));
      const overHand = Math.max(
        ...hands.map((hand) => middle((timings) => ratios(timings.ours, timings[hand]))),
      );
      const speed = middle(({ everyRow, ours }) => ratios(everyRow, ours));
      return [
        name,
        page.name,
        duration(middle(({ everyRow }) => everyRow)),
        duration(middle(({ ours }) => ours)),
        [atLeast(speed, 0.87), times(speed), atLeast(speed, 6)][index],
        atMost(overHand, 1.25),
      ];
    });
  });
  return table(
    ['A page of 20', 'Related rows', 'Every row', 'projection', 'Speed over every row', 'Time over by hand'],
    rows,
  );
}
