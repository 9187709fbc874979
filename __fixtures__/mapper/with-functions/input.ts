import { impl_mapper } from 'impl_dto.macro';
import { stateful } from 'impl_dto.macro/fn';

function show<Value>(value: Value): string {
  return `<${value}>`;
}

interface Reading {
  value: number;
}
interface Line {
  shown: string;
  boxed: number[];
  rounded: number;
  number: number;
  half: number;
}

export const toShown = impl_mapper<Reading, Pick<Line, 'shown' | 'boxed'>>({
  shown: { from: 'value', with: show },
  boxed: { from: 'value', with: <Value>(value: Value): Value[] => [value] },
});

export const toLine = impl_mapper<Reading, Omit<Line, 'shown' | 'boxed'>>({
  rounded: { from: 'value', with: Math.round },
  number: { compute: stateful({ count: 0 }, (state) => ++state.count) },
  half: {
    compute(reading) {
      return reading.value / 2;
    },
  },
});
