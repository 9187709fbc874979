import { toPerson } from './input';

export const actual = [
  { name: 'Marie', age: 0, password: 'p', bio: null, nickname: undefined },
  { name: '', age: 7, password: 'p', bio: 'b', nickname: '' },
].map(toPerson);
export const byHand = [
  { name: 'Marie', bio: null, age: 0 },
  { name: '', bio: 'b', nickname: '', age: 7 },
];
