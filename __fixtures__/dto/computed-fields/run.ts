import { CustomerResponse } from './input';

export const actual = new CustomerResponse.Vec([
  { name: 'a', address: { city: 'Oslo' }, orders: [1, 2.5] },
  { name: 'b', orders: [] },
]);
export const byHand = [
  { kind: 'customer', name: 'a', city: 'Oslo', spent: 3.5 },
  { kind: 'customer', name: 'b', city: null, spent: 0 },
];
