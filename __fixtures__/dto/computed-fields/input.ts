import impl_dto from 'impl_dto.macro';

interface Customer {
  name: string;
  address?: { city: string };
  orders: number[];
}

export const CustomerResponse = impl_dto((customer: Customer) => ({
  kind: 'customer',
  name: customer.name,
  // Null rather than absent, for clients that check for the key.
  city: customer.address?.city ?? null,
  spent: customer.orders.reduce((sum, price) => sum + price, 0),
}));
