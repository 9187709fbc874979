import { AuthorResponse } from './input';

const posts = [
  { slug: 'one', editor: null },
  { slug: 'two', editor: { name: 'b', posts: [] } },
];

export const actual = new AuthorResponse({ name: 'a', posts }, { host: 'example.com' });
export const byHand = {
  name: 'a',
  posts: [
    { url: 'https://example.com/one', editor: null },
    { url: 'https://example.com/two', editor: 'b' },
  ],
};
