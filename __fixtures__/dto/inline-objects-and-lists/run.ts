import { PostResponse } from './input';

export const actual = new PostResponse({
  user: { name: 'a', joined: new Date(0) },
  tags: [
    { name: 'ts', uses: 10 },
    { name: 'db', uses: 1 },
  ],
  prefix: '#',
});
export const byHand = {
  author: { name: 'a', since: 1970 },
  tags: [
    { name: '#ts', isHot: true },
    { name: '#db', isHot: false },
  ],
};
