type Same<First, Second> = [First, Second] extends [Second, First]
  ? 0 extends 1 & First
    ? false
    : true
  : false;

/** `expectType<Expected>()(value)` fails `tsc` unless the value has just that type. */
export const expectType =
  <Expected>() =>
  <Actual>(_value: Actual, ..._mismatch: Same<Actual, Expected> extends true ? [] : [never]): void => {};
