import { UserResponse } from './input';

export const actual = new UserResponse({ id: 7, name: 'John Doe' }, '.');
export const byHand = { id: 7, first: 'John', handle: 'john.doe' };
