import { PaymentResponse } from './input';

export const actual = new PaymentResponse.Vec([
  { type: 'card', number: '12345678' },
  { type: 'bank', iban: 'NO93', isBusiness: true },
  { type: 'bank', iban: 'NO93', isBusiness: false },
  { type: 'none' },
]);
export const byHand = [
  { type: 'card', last4: '5678' },
  { type: 'business', iban: 'NO93' },
  { type: 'bank' },
  null,
];
