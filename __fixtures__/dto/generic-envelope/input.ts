import { impl_dto, via, type DtoClass } from 'impl_dto.macro';

export const pageOf = <Model, Output>(Item: DtoClass<Model, Output>, size: number) =>
  impl_dto((page: { rows: Model[]; total: number }) => ({
    data: new Item.Vec(page.rows),
    pages: via(page.total, (total) => Math.ceil(total / size)),
  }));

export const Name = impl_dto((user: { name: string }) => user.name);
