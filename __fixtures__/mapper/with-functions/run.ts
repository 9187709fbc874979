import { toLine, toShown } from './input';

export const actual = [toShown({ value: 1 }), toLine({ value: 1.5 }), toLine({ value: 3 })];
export const byHand = [
  { shown: '<1>', boxed: [1] },
  { rounded: 2, number: 1, half: 0.75 },
  { rounded: 3, number: 2, half: 1.5 },
];
