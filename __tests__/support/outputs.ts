import { DtoError } from 'impl_dto.macro';

export const textOf = (stream) => new Response(stream).text();

/** Holds every synchronous output method to `JSON.stringify` of the expected data. */
export function expectJson(wrapper, expected) {
  const text = JSON.stringify(expected);
  expect(wrapper.toString()).toBe(text);
  expect(Buffer.compare(wrapper.toBytes(), Buffer.from(text))).toBe(0);
  expect(JSON.stringify(wrapper)).toBe(text);
  expect(wrapper.toJSON()).toStrictEqual(JSON.parse(text));
  expect(wrapper.toString({ indent: 2 })).toBe(JSON.stringify(expected, null, 2));
}

/** The same for the methods that settle promises. */
export async function expectSettledJson(wrapper, expected) {
  expectJson(await wrapper.resolve(), expected);
  expect(await textOf(wrapper.toStream())).toBe(JSON.stringify(expected));
  expect(await textOf(wrapper.toStream({ indent: 2 }))).toBe(JSON.stringify(expected, null, 2));
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, and nothing was thrown');
}

/** Expects the same `DtoError` from each synchronous output method, and returns one of them. */
export function expectRefusal(wrapper, expected) {
  const outputs = [() => wrapper.toJSON(), () => wrapper.toString(), () => wrapper.toBytes()];
  const errors = outputs.map(errorOf);
  for (const error of errors) {
    expect(error).toBeInstanceOf(DtoError);
    expect(error).toMatchObject(expected);
  }
  return errors[0];
}
