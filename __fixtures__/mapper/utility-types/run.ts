import { toLink, toPatch, toProfile, toPublic } from './input';

const user = { id: 1, name: 'Marie', password: 'p' };

export const actual = [
  toPublic(user),
  toPatch(user),
  toProfile(user),
  toLink(new URL('https://a:b@example.com/c')),
];
export const byHand = [
  { id: 1, name: 'Marie' },
  { name: 'Marie' },
  { name: 'Marie', bio: '' },
  { host: 'example.com', pathname: '/c' },
];
