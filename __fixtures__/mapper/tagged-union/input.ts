import { impl_mapper } from 'impl_dto.macro';

type Payment = { method: 'card'; last4: string } | { method: 'sepa' | 'bacs'; iban: string };

export class Order {
  constructor(
    readonly id: number,
    public payments: Payment[],
    public buyer: string | { name: string },
    public line: [sku: string, price: { cents: number }],
  ) {}
}

export const toOrder = impl_mapper<Order, Order>();
