import { copyUpload } from './input';

export const byHand = {
  at: new Date(0),
  tags: ['a'],
  corners: [[1, 2]] as [number, number][],
  readers: new Set(['b']),
  sizes: new Map([['small', 1]]),
  bytes: new Uint8Array([1, 2]),
  meta: { list: [{ deep: null }] },
  link: new URL('https://example.com/'),
};
export const actual = copyUpload(byHand);
