type Payment =
  | {
      method: 'card';
      last4: string;
    }
  | {
      method: 'sepa' | 'bacs';
      iban: string;
    };
export class Order {
  constructor(
    readonly id: number,
    public payments: Payment[],
    public buyer:
      | string
      | {
          name: string;
        },
    public line: [
      sku: string,
      price: {
        cents: number;
      },
    ],
  ) {}
}
function toOrder_payments(source) {
  if (typeof source !== 'object' || source === null) return source;
  switch (source.method) {
    case 'card':
      return toOrder_payments_card(source);
    case 'sepa':
    case 'bacs':
      return toOrder_payments_sepa(source);
    default:
      return toOrder_unknown(source);
  }
}
function toOrder_payments_card(source) {
  if (source == null) return source;
  return {
    method: source.method,
    last4: source.last4,
  };
}
function toOrder_payments_sepa(source) {
  if (source == null) return source;
  return {
    method: source.method,
    iban: source.iban,
  };
}
function toOrder_unknown(source) {
  if (source == null) return source;
  const target = {};
  const method = source.method;
  if (method !== undefined) target.method = method;
  return target;
}
function toOrder_buyer(source) {
  if (typeof source !== 'object' || source === null) return source;
  return toOrder_buyer_2(source);
}
function toOrder_buyer_2(source) {
  if (source == null) return source;
  return {
    name: source.name,
  };
}
function toOrder_line(source) {
  if (source == null) return source;
  return {
    cents: source.cents,
  };
}
export const toOrder = (source: Order): Order => {
  const payments = source.payments;
  const line = source.line;
  return new Order(
    source.id,
    payments && payments.map(toOrder_payments),
    toOrder_buyer(source.buyer),
    line && line.slice(0, 2).map((item, index) => (index === 0 ? item : toOrder_line(item))),
  );
};
