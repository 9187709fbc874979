import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
type Payment =
  | {
      type: 'card';
      number: string;
    }
  | {
      type: 'bank';
      iban: string;
      isBusiness: boolean;
    }
  | {
      type: 'none';
    };
function PaymentResponse_last4(payment: Payment) {
  return payment.number.slice(-4);
}
function PaymentResponse_write(out, keys, payment: Payment) {
  if (payment.type === 'none') return null;
  switch (payment.type) {
    case 'card': {
      const type = out.wants(keys.type) && payment.type;
      const last4 = out.wants(keys.last4) && PaymentResponse_last4(payment);
      if (!out.open())
        return {
          type: out.data(keys.type, type),
          last4: out.data(keys.last4, last4),
        };
      out.fields(keys.type, type, last4);
      return out.close();
    }
    default: {
      if (payment.isBusiness) {
        const iban = out.wants(keys.iban) && payment.iban;
        if (!out.open())
          return {
            type: out.data(keys.type, 'business'),
            iban: out.data(keys.iban, iban),
          };
        out.field(keys.type, 'business');
        out.field(keys.iban, iban);
        return out.close();
      }
      const type = out.wants(keys.type) && payment.type;
      if (!out.open())
        return {
          type: out.data(keys.type, type),
        };
      out.field(keys.type, type);
      return out.close();
    }
  }
}
export const PaymentResponse = /*#__PURE__*/ defineDto({
  name: 'PaymentResponse',
  fields: ['type', 'last4', 'iban'],
  write: PaymentResponse_write,
  reads: () => ({
    '*': [
      'type',
      {
        isBusiness: {},
      },
    ],
    last4: 'number',
    iban: 'iban',
  }),
  uses: {},
  One: class PaymentResponse extends Wrapper {},
  Option: class PaymentResponseOption extends Wrapper {},
  Vec: class PaymentResponseVec extends Wrapper {},
  Record: class PaymentResponseRecord extends Wrapper {},
  Stream: class PaymentResponseStream extends Wrapper {},
});
