import { Order, toOrder } from './input';

const card = { method: 'card' as const, last4: '4242', iban: 'not for a card' };
const sepa = { method: 'sepa' as const, iban: 'DE02', isVerified: true };
const [buyer, price] = [
  { name: 'Ada', isAdmin: true },
  { cents: 5, discount: 5 },
];

export const actual = toOrder({ id: 1, payments: [card, sepa], buyer, line: ['pen', price] });
export const byHand = new Order(
  1,
  [
    { method: 'card', last4: '4242' },
    { method: 'sepa', iban: 'DE02' },
  ],
  { name: 'Ada' },
  ['pen', { cents: 5 }],
);
