// Numbers as `JSON.stringify` prints them: the fewest digits that read back the same. Most need no string.
import { Byte } from './ascii.js';
import { trimZeros, writeEightDigits, writeNatural, writeSmall } from './digits.js';
import { writeAscii } from './text.js';

/** Up to 1e22, the last that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Writes a number and a comma. Needs room for 48 bytes. */
export function writeNumber(view: DataView, at: number, value: number): number {
  // Most numbers are small counts, which are settled in few enough words for V8 to inline.
  const whole = value | 0;
  at = (whole === value && whole >>> 0 < 1e4 ? writeSmall(view, at, whole) : writeAny(view, at, value)) | 0;
  view.setUint8(at, Byte.Comma);
  return (at + 1) | 0;
}

function writeAny(view: DataView, at: number, value: number): number {
  if (value < 0 && value > -Infinity) {
    view.setUint8(at++, Byte.Minus);
    value = -value;
  }
  return value === (value | 0) ? writeNatural(view, at, value | 0) : writeDouble(view, at, value);
}

function writeDouble(view: DataView, at: number, value: number): number {
  // Outside this range a number has an exponent, or more whole digits than are sure to be needed.
  if (!(value >= 1e-5 && value < 1e15))
    return writeAscii(view, at, Number.isFinite(value) ? `${value}` : 'null');
  // Times in milliseconds, and large ids.
  if (Math.floor(value) === value) {
    const high = Math.floor(value / 1e8) | 0;
    return writeEightDigits(view, writeNatural(view, at, high), (value - high * 1e8) | 0);
  }
  // Prices and coordinates. If a decimal of 15 digits or fewer reads back as the value, it is the shortest.
  const scaled = Math.floor(value * 1e8 + 0.5);
  if (value < 1e7 && scaled / 1e8 === value) {
    const whole = value | 0;
    at = writeNatural(view, at, whole) | 0;
    view.setUint8(at, Byte.Point);
    return trimZeros(view, writeEightDigits(view, at + 1, (scaled - whole * 1e8) | 0));
  }
  return writeShortest(view, at, value) || writeAscii(view, at, `${value}`);
}

/** The upper half of a double's bits, such that products of halves are exact. */
function upperHalf(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What rounding took from `a * b`, exactly: Dekker's product. */
function productError(a: number, b: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  return (
    aUpper * bUpper - a * b + aUpper * (b - bUpper) + (a - aUpper) * bUpper + (a - aUpper) * (b - bUpper)
  );
}

/**
 * Scales the value to 17 whole digits, exactly, then takes the nearest multiple of 100, 10 or 1 that is
 * closer to it than to the next double. Returns 0 on a call too close to make, which is left to the engine.
 */
function writeShortest(view: DataView, at: number, value: number): number {
  let shift = 16;
  while (value * (POWERS_OF_TEN[shift] ?? 0) >= 1e17) shift--;
  while (value * (POWERS_OF_TEN[shift] ?? 1e22) < 1e16) shift++;
  const power = POWERS_OF_TEN[shift] ?? 0;
  const high = Math.floor(value * power * 1e-8);
  const exact = value * power - high * 1e8 + productError(value, power);
  // Half the gap to the next double, which is where adding just over half a gap rounds to.
  const reach = ((value + value * 2 ** -53 - value) * power) / 2;

  let low = 0;
  for (let zeros = 2; zeros >= 0; zeros--) {
    const step = POWERS_OF_TEN[zeros] ?? 1;
    low = Math.floor(exact * (zeros === 2 ? 0.01 : zeros === 1 ? 0.1 : 1) + 0.5) * step;
    const distance = Math.abs(low - exact);
    if (Math.abs(distance - reach) < 1e-6 || Math.abs(distance - step / 2) < 1e-6) return 0;
    if (distance < reach) break;
  }
  // A carry between the halves. Short decimals make the first kind, by being just under their value.
  const carry = low >= 1e8 ? 1 : low < 0 ? -1 : 0;
  if (!(reach > 0.5 && high + carry >= 1e8 && high + carry < 1e9)) return 0;

  const wholeDigits = 17 - shift;
  if (wholeDigits <= 0) writeAscii(view, at, '0.0000');
  const start = at + (wholeDigits > 0 ? 1 : 2 - wholeDigits);
  const end = writeEightDigits(view, writeNatural(view, start, (high + carry) | 0), (low - carry * 1e8) | 0);
  if (wholeDigits > 0) {
    for (let index = at; index < at + wholeDigits; index++) view.setUint8(index, view.getUint8(index + 1));
    view.setUint8(at + wholeDigits, Byte.Point);
  }
  return trimZeros(view, end);
}
