import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
import type { DtoClass } from 'impl_dto.macro/runtime';
export const pageOf = <Model, Output>(Item: DtoClass<Model, Output>, size: number) => {
  function pageOf_pages(total) {
    return Math.ceil(total / size);
  }
  function pageOf_data(page: { rows: Model[]; total: number }) {
    return new Item.Vec(page.rows);
  }
  function pageOf_write(
    out,
    keys,
    page: {
      rows: Model[];
      total: number;
    },
  ) {
    const data = out.wants(keys.data) && pageOf_data(page);
    const pages = out.wants(keys.pages) && pageOf_pages(page.total);
    if (!out.open())
      return {
        data: out.data(keys.data, data),
        pages: out.data(keys.pages, pages),
      };
    out.fields(keys.data, data, pages);
    return out.close();
  }
  return /*#__PURE__*/ defineDto({
    name: 'pageOf',
    fields: ['data', 'pages'],
    write: pageOf_write,
    reads: (nested) => ({
      data: {
        rows: nested(Item.Vec, ['data']),
      },
      pages: 'total',
    }),
    uses: {},
    One: class pageOf extends Wrapper {},
    Option: class pageOfOption extends Wrapper {},
    Vec: class pageOfVec extends Wrapper {},
    Record: class pageOfRecord extends Wrapper {},
    Stream: class pageOfStream extends Wrapper {},
  });
};
function Name_write(
  out,
  keys,
  user: {
    name: string;
  },
) {
  return user.name;
}
export const Name = /*#__PURE__*/ defineDto({
  name: 'Name',
  write: Name_write,
  reads: () => ({
    '*': 'name',
  }),
  uses: {},
  One: class Name extends Wrapper {},
  Option: class NameOption extends Wrapper {},
  Vec: class NameVec extends Wrapper {},
  Record: class NameRecord extends Wrapper {},
  Stream: class NameStream extends Wrapper {},
});
