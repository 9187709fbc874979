import { json } from 'impl_dto.macro';
import { Name, pageOf } from './input';

const page = { rows: [{ name: 'a' }], total: 21 };
const [Small, Large] = [pageOf(Name, 10), pageOf(Name, 50)];

export const actual = json([new Small(page), new Large(page)]);
export const byHand = [
  { data: ['a'], pages: 3 },
  { data: ['a'], pages: 1 },
];
