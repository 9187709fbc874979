import { toContact, toOption } from './input';

const user = { id: 1, name: 'Marie', email: 'm@example.com' };

export const actual = [toContact(user), toOption(user)];
export const byHand = [
  { name: 'Marie', email: 'm@example.com' },
  { value: 1, label: 'Marie' },
];
