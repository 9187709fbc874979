import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
interface Order {
  buyer: {
    name: string;
    city: string;
  };
  recipient: Order['buyer'] | null;
  lines: {
    price: number;
    isGift: boolean;
    product: {
      name: string;
    };
  }[];
}
const cityOf = ({ city }: Order['buyer']) => city;
function Receipt_ship_to(buyer, recipient) {
  return cityOf(recipient ?? buyer);
}
function Receipt_gifts(gifts) {
  return gifts.map((product) => product.name);
}
function Receipt_sums_total(order) {
  return order.lines.reduce((sum, line) => sum + line.price, 0);
}
function Receipt_write(out, keys, { buyer, recipient, ...order }: Order) {
  const gifts = [];
  for (const line of order.lines) if (line.isGift) gifts.push(line.product);
  const ship_to = out.wants(keys.ship_to)
    ? Receipt_ship_to(buyer, recipient)
    : out.skip(recipient, buyer);
  const gifts_2 = out.wants(keys.gifts) ? Receipt_gifts(gifts) : out.skip(gifts);
  const sums_total = out.wants(keys.sums_total) ? Receipt_sums_total(order) : out.skip(order);
  if (!out.open())
    return {
      ship_to: out.data(keys.ship_to, ship_to),
      gifts: out.data(keys.gifts, gifts_2),
      sums: {
        total: out.data(keys.sums_total, sums_total),
      },
    };
  out.fields(keys.ship_to, ship_to, gifts_2);
  out.openField(keys.sums);
  out.field(keys.sums_total, sums_total);
  out.close();
  return out.close();
}
export const Receipt = /*#__PURE__*/ defineDto({
  name: 'Receipt',
  fields: ['ship_to', 'gifts', 'sums'],
  keys: {
    sums_total: ['sums', 'total'],
  },
  write: Receipt_write,
  reads: () => ({
    '*': {
      buyer: {},
      recipient: {},
      lines: {
        isGift: {},
        product: {},
      },
    },
    ship_to: ['recipient.city', 'buyer.city'],
    gifts: 'lines.product.name',
    'sums.total': 'lines.price',
  }),
  uses: {
    mixed: ['recipient', 'buyer'],
  },
  One: class Receipt extends Wrapper {},
  Option: class ReceiptOption extends Wrapper {},
  Vec: class ReceiptVec extends Wrapper {},
  Record: class ReceiptRecord extends Wrapper {},
  Stream: class ReceiptStream extends Wrapper {},
});
