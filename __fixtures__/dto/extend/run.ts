import { OwnProfile } from './input';

export const actual = new OwnProfile({ id: 1, name: 'a', email: 'a@example.com' });
export const byHand = { version: 2, id: 'user-1', name: 'a', email: 'a@example.com' };
