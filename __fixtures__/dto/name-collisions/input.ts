import { impl_dto, via } from 'impl_dto.macro';

const [defineDto, Wrapper, Row_id, Row_write, RowVec, keys, id] = [1, 2, 3, 4, 5, 6, 7];

export const Row = impl_dto((out: { id: number }) => ({
  id: via(out.id, (value) => value + Row_id),
  all: [defineDto, Wrapper, Row_write, RowVec],
  keys,
  outer: id,
}));
