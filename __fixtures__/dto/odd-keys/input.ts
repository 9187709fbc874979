import { impl_dto, via } from 'impl_dto.macro';

export const Odd = impl_dto((row: { text: string }) => ({
  "it's": via(row.text, (text) => `${text}1`),
  '@id': via(row.text, (text) => `${text}2`),
  'en-us': via(row.text, (text) => `${text}3`),
  ключ: via(row.text, (text) => `${text}4`),
  '"\\\n*/${x}': row.text,
  class: row.text,
  '': row.text,
}));

export const Reordered = impl_dto((row: { text: string }) => ({
  b: row.text,
  2: row.text.length,
  [row.text]: 1,
  1: null,
}));
