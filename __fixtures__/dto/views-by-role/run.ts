import { json } from 'impl_dto.macro';
import { UserResponse } from './input';

const user = { id: 1, email: 'a@example.com', phone: '555-0100', logins: 0 };

export const actual = json([
  new UserResponse(user, { isAdmin: true }),
  new UserResponse({ ...user, logins: 3 }, { isAdmin: false }),
]);
export const byHand = [{ id: 1, email: 'a@example.com', phone: '0100', logins: 0, isNew: true }, { id: 1 }];
