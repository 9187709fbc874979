import { toCategory } from './input';

export const actual = toCategory({
  name: 'a',
  secret: 's',
  children: [{ name: 'b', secret: 's', children: [] }],
});
export const byHand = { name: 'a', children: [{ name: 'b', children: [] }] };
