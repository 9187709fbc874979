import { toAuthor, toListed } from './input';

const row = { id: 1, name: 'Marie', note: 'n', country: 'FR', rank: 2, password: 'p' };

export const actual = [toAuthor(row), toListed(row)];
export const byHand = [
  { name: 'Marie', id: 1, note: 'n', country: 'FR' },
  { name: 'Marie', rank: 2 },
];
