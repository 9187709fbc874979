import { json } from 'impl_dto.macro';
import { Badge, UserResponse } from './input';

const user = { id: 1, name: 'a', password: 'p' };

export const actual = json([new UserResponse(user), new Badge(user)]);
export const byHand = [
  { id: 1, name: 'a' },
  { id: '1', name: 'A' },
];
