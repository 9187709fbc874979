import { json } from 'impl_dto.macro';
import { Arguments, Counter, Presenter } from './input';

const { Label } = new Presenter();

export const actual = json([new Counter(1), new Arguments({ id: 1 }), new Label({ id: 4 })]);
export const byHand = [
  { first: 1, second: 12, last: 12 },
  { id: 2, given: 2 },
  { label: '#4', double: 8 },
];
