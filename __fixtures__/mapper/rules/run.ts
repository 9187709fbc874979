import { toPerson } from './input';

const body = { name: 'Marie', account_id: 12, age: 30, 'e-mail': 'm@example.com', isAdmin: true };

export const actual = toPerson(body);
export const byHand = { _name: 'Marie', account_id: '12', age: 30, 'is adult': true, email: 'm@example.com' };
