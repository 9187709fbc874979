import { defineDto as defineDto_2, Wrapper as Wrapper_2 } from 'impl_dto.macro/runtime';
const [defineDto, Wrapper, Row_id, Row_write, RowVec, keys, id] = [1, 2, 3, 4, 5, 6, 7];
function Row_id_2(value) {
  return value + Row_id;
}
function Row_all() {
  return [defineDto, Wrapper, Row_write, RowVec];
}
function Row_write_2(
  out_2,
  keys_2,
  out: {
    id: number;
  },
) {
  const id_2 = out_2.wants(keys_2.id) && Row_id_2(out.id);
  const all = out_2.wants(keys_2.all) && Row_all();
  const keys_3 = out_2.wants(keys_2.keys) && keys;
  const outer = out_2.wants(keys_2.outer) && id;
  if (!out_2.open())
    return {
      id: out_2.data(keys_2.id, id_2),
      all: out_2.data(keys_2.all, all),
      keys: out_2.data(keys_2.keys, keys_3),
      outer: out_2.data(keys_2.outer, outer),
    };
  out_2.fields(keys_2.id, id_2, all, keys_3, outer);
  return out_2.close();
}
export const Row = /*#__PURE__*/ defineDto_2({
  name: 'Row',
  fields: ['id', 'all', 'keys', 'outer'],
  write: Row_write_2,
  reads: () => ({
    id: 'id',
  }),
  uses: {},
  One: class Row extends Wrapper_2 {},
  Option: class RowOption extends Wrapper_2 {},
  Vec: class RowVec extends Wrapper_2 {},
  Record: class RowRecord extends Wrapper_2 {},
  Stream: class RowStream extends Wrapper_2 {},
});
