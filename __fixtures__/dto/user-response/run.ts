import { UserResponse } from './input';

export const actual = new UserResponse({
  id: { table: 'User', id: 'abcd_123' },
  full_name: 'John Doe',
  email: 'jd@example.com',
  password: 'p',
  hash: 'h',
  age: { value: 69 },
});
export const byHand = {
  user_id: 'abcd_123',
  first_name: 'John',
  last_name: 'Doe',
  email_id: 'jd@example.com',
  age: 69,
};
