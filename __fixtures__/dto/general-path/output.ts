import { defineDto, Wrapper, via } from 'impl_dto.macro/runtime';
function Counter_write(out, keys, start: number) {
  let count = start;
  const first = (out.wants(keys.first), count++);
  const second = (out.wants(keys.second), via(10, (step) => (count += step)));
  const last = out.wants(keys.last) ? count : out.skip(count);
  if (!out.open())
    return {
      first: out.data(keys.first, first),
      second: out.data(keys.second, second),
      last: out.data(keys.last, last),
    };
  out.fields(keys.first, first, second, last);
  return out.close();
}
export const Counter = /*#__PURE__*/ defineDto({
  name: 'Counter',
  fields: ['first', 'second', 'last'],
  write: Counter_write,
  reads: () => ({
    '*': true,
  }),
  uses: {},
  One: class Counter extends Wrapper {},
  Option: class CounterOption extends Wrapper {},
  Vec: class CounterVec extends Wrapper {},
  Record: class CounterRecord extends Wrapper {},
  Stream: class CounterStream extends Wrapper {},
});
function Arguments_id(id) {
  return id + 1;
}
export const Arguments = /*#__PURE__*/ defineDto({
  name: 'Arguments',
  fields: ['id', 'given'],
  map: function (row: { id: number }) {
    return {
      id: Arguments_id(row.id),
      given: arguments.length,
    };
  },
  reads: () => ({
    '*': true,
  }),
  uses: {
    lendsContext: true,
  },
  One: class Arguments extends Wrapper {},
  Option: class ArgumentsOption extends Wrapper {},
  Vec: class ArgumentsVec extends Wrapper {},
  Record: class ArgumentsRecord extends Wrapper {},
  Stream: class ArgumentsStream extends Wrapper {},
});
export class Presenter {
  prefix = '#';
  Label = (() => {
    function Label_double(row: { id: number }) {
      return row.id * 2;
    }
    return /*#__PURE__*/ defineDto({
      name: 'Label',
      fields: ['label', 'double'],
      write: (
        out,
        keys,
        row: {
          id: number;
        },
      ) => {
        const label = out.wants(keys.label) && this.prefix + row.id;
        const double = out.wants(keys.double) && Label_double(row);
        if (!out.open())
          return {
            label: out.data(keys.label, label),
            double: out.data(keys.double, double),
          };
        out.fields(keys.label, label, double);
        return out.close();
      },
      reads: () => ({
        label: 'id',
        double: 'id',
      }),
      uses: {},
      One: class Label extends Wrapper {},
      Option: class LabelOption extends Wrapper {},
      Vec: class LabelVec extends Wrapper {},
      Record: class LabelRecord extends Wrapper {},
      Stream: class LabelStream extends Wrapper {},
    });
  })();
}
