// Numbers, printed as `JSON.stringify` prints them, mostly without making a string.
import { writeAscii } from './text.js';

const ZERO = 48;
const MINUS = 45;
const POINT = 46;

/** Writes the last `count` digits of `value`, padded with zeros. */
export function writeDigits(view: DataView, at: number, value: number, count: number): number {
  for (let index = at + count - 1; index >= at; index--) {
    const rest = (value / 10) | 0;
    view.setUint8(index, ZERO + value - rest * 10);
    value = rest;
  }
  return at + count;
}

function writeNatural(view: DataView, at: number, value: number): number {
  let count = 1;
  for (let rest = value; rest > 9; rest = (rest / 10) | 0) count++;
  return writeDigits(view, at, value, count);
}

export function writeNumber(view: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  const millionths = Math.round(size * 1e6);
  // A decimal of at most 15 digits that reads back as the value is its shortest form.
  if (!(size < 1e9 && millionths / 1e6 === size))
    return writeAscii(view, at, Number.isFinite(value) ? `${value}` : 'null');
  if (value < 0) view.setUint8(at++, MINUS);
  const whole = size | 0;
  at = writeNatural(view, at, whole);
  if (whole === size) return at;
  view.setUint8(at, POINT);
  at = writeDigits(view, at + 1, (millionths - whole * 1e6) | 0, 6);
  while (view.getUint8(at - 1) === ZERO) at--;
  return at;
}
