import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
function Odd_it_s(text) {
  return `${text}1`;
}
function Odd__id(text) {
  return `${text}2`;
}
function Odd_en_us(text) {
  return `${text}3`;
}
function Odd_ключ(text) {
  return `${text}4`;
}
function Odd_write(
  out,
  keys,
  row: {
    text: string;
  },
) {
  const it_s = out.wants(keys["it's"]) && Odd_it_s(row.text);
  const id = out.wants(keys['@id']) && Odd__id(row.text);
  const en_us = out.wants(keys['en-us']) && Odd_en_us(row.text);
  const ключ = out.wants(keys.ключ) && Odd_ключ(row.text);
  const $_x = out.wants(keys['"\\\n*/${x}']) && row.text;
  const _class = out.wants(keys.class) && row.text;
  const field = out.wants(keys['']) && row.text;
  if (!out.open())
    return {
      "it's": out.data(keys["it's"], it_s),
      '@id': out.data(keys['@id'], id),
      'en-us': out.data(keys['en-us'], en_us),
      ключ: out.data(keys.ключ, ключ),
      '"\\\n*/${x}': out.data(keys['"\\\n*/${x}'], $_x),
      class: out.data(keys.class, _class),
      '': out.data(keys[''], field),
    };
  out.fields(keys["it's"], it_s, id, en_us, ключ, $_x, _class, field);
  return out.close();
}
export const Odd = /*#__PURE__*/ defineDto({
  name: 'Odd',
  fields: ["it's", '@id', 'en-us', '\u043A\u043B\u044E\u0447', '"\\\n*/${x}', 'class', ''],
  write: Odd_write,
  reads: () => ({
    '*': 'text',
  }),
  uses: {},
  One: class Odd extends Wrapper {},
  Option: class OddOption extends Wrapper {},
  Vec: class OddVec extends Wrapper {},
  Record: class OddRecord extends Wrapper {},
  Stream: class OddStream extends Wrapper {},
});
function Reordered_write(
  out,
  keys,
  row: {
    text: string;
  },
) {
  return {
    b: out.wants(keys.b) && row.text,
    2: out.wants(keys['2']) && row.text.length,
    [(out.betweenFields(), row.text)]: 1,
    1: null,
  };
}
export const Reordered = /*#__PURE__*/ defineDto({
  name: 'Reordered',
  keys: {
    b: ['b'],
    '2': ['2'],
  },
  write: Reordered_write,
  reads: () => ({
    '*': 'text',
  }),
  uses: {},
  One: class Reordered extends Wrapper {},
  Option: class ReorderedOption extends Wrapper {},
  Vec: class ReorderedVec extends Wrapper {},
  Record: class ReorderedRecord extends Wrapper {},
  Stream: class ReorderedStream extends Wrapper {},
});
