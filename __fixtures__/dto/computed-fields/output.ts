import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
interface Customer {
  name: string;
  address?: {
    city: string;
  };
  orders: number[];
}
function CustomerResponse_city(customer: Customer) {
  return customer.address?.city ?? null;
}
function CustomerResponse_spent(customer: Customer) {
  return customer.orders.reduce((sum, price) => sum + price, 0);
}
function CustomerResponse_write(out, keys, customer: Customer) {
  const name = out.wants(keys.name) && customer.name;
  // Null rather than absent, for clients that check for the key.
  const city = out.wants(keys.city) && CustomerResponse_city(customer);
  const spent = out.wants(keys.spent) && CustomerResponse_spent(customer);
  if (!out.open())
    return {
      kind: out.data(keys.kind, 'customer'),
      name: out.data(keys.name, name),
      city: out.data(keys.city, city),
      spent: out.data(keys.spent, spent),
    };
  out.fields(keys.kind, 'customer', name, city, spent);
  return out.close();
}
export const CustomerResponse = /*#__PURE__*/ defineDto({
  name: 'CustomerResponse',
  fields: ['kind', 'name', 'city', 'spent'],
  write: CustomerResponse_write,
  reads: () => ({
    name: 'name',
    city: 'address.city',
    spent: 'orders',
  }),
  uses: {},
  One: class CustomerResponse extends Wrapper {},
  Option: class CustomerResponseOption extends Wrapper {},
  Vec: class CustomerResponseVec extends Wrapper {},
  Record: class CustomerResponseRecord extends Wrapper {},
  Stream: class CustomerResponseStream extends Wrapper {},
});
