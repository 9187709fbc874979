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
function toShown_boxed<Value>(value: Value): Value[] {
  return [value];
}
export const toShown = (source: Reading): Pick<Line, 'shown' | 'boxed'> => ({
  shown: show(source.value),
  boxed: toShown_boxed(source.value),
});
export const toLine = /*#__PURE__*/ (
  (toLine_rounded, toLine_number, toLine_half) =>
  (source: Reading): Omit<Line, 'shown' | 'boxed'> => ({
    rounded: toLine_rounded(source.value),
    number: toLine_number(source),
    half: toLine_half(source),
  })
)(
  Math.round,
  stateful(
    {
      count: 0,
    },
    (state) => ++state.count,
  ),
  function (reading) {
    return reading.value / 2;
  },
);
