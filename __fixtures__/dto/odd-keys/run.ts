import { json } from 'impl_dto.macro';
import { Odd, Reordered } from './input';

export const actual = json([new Odd({ text: 't' }), new Reordered({ text: 'b' })]);
export const byHand = [
  { "it's": 't1', '@id': 't2', 'en-us': 't3', ключ: 't4', '"\\\n*/${x}': 't', class: 't', '': 't' },
  { 1: null, 2: 1, b: 1 },
];
