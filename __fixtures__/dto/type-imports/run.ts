import { respond } from './input';

export const actual = respond({ text: 'a', replies: [{ text: 'b', replies: [] }] });
export const byHand = { data: { text: 'a', replies: [{ text: 'b', replies: [] }] } };
