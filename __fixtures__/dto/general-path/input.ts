import { impl_dto, via } from 'impl_dto.macro';

export const Counter = impl_dto((start: number) => {
  let count = start;
  return { first: count++, second: via(10, (step) => (count += step)), last: count };
});

export const Arguments = impl_dto(function (row: { id: number }) {
  return { id: via(row.id, (id) => id + 1), given: arguments.length };
});

export class Presenter {
  prefix = '#';
  Label = impl_dto((row: { id: number }) => ({ label: this.prefix + row.id, double: row.id * 2 }));
}
