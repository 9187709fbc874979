import { impl_dto } from 'impl_dto.macro';

interface Order {
  buyer: { name: string; city: string };
  recipient: Order['buyer'] | null;
  lines: { price: number; isGift: boolean; product: { name: string } }[];
}

const cityOf = ({ city }: Order['buyer']) => city;

export const Receipt = impl_dto(({ buyer, recipient, ...order }: Order) => {
  const gifts = [];
  for (const line of order.lines) if (line.isGift) gifts.push(line.product);
  return {
    ship_to: cityOf(recipient ?? buyer),
    gifts: gifts.map((product) => product.name),
    sums: { total: order.lines.reduce((sum, line) => sum + line.price, 0) },
  };
});
