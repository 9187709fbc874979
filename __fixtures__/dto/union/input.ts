import { impl_dto } from 'impl_dto.macro';

type Payment =
  { type: 'card'; number: string } | { type: 'bank'; iban: string; isBusiness: boolean } | { type: 'none' };

export const PaymentResponse = impl_dto((payment: Payment) => {
  if (payment.type === 'none') return null;
  switch (payment.type) {
    case 'card':
      return { type: payment.type, last4: payment.number.slice(-4) };
    default:
      return payment.isBusiness ? { type: 'business', iban: payment.iban } : { type: payment.type };
  }
});
