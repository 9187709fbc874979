import { defineDto, Wrapper } from 'impl_dto.macro/runtime';
function IdResponse_write(
  out,
  keys,
  id: {
    table: string;
    key?: string;
  },
) {
  return id.key;
}
export const IdResponse = /*#__PURE__*/ defineDto({
  name: 'IdResponse',
  write: IdResponse_write,
  reads: () => ({
    '*': 'key',
  }),
  uses: {},
  One: class IdResponse extends Wrapper {},
  Option: class IdResponseOption extends Wrapper {},
  Vec: class IdResponseVec extends Wrapper {},
  Record: class IdResponseRecord extends Wrapper {},
  Stream: class IdResponseStream extends Wrapper {},
});
