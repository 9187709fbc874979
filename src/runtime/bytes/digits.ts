// Whole numbers as ASCII, four digits to a store.

const ZEROS = 0x30303030;

/** The four digits of a number below 10,000, padded with zeros, the first in the lowest byte. */
export function fourDigits(value: number): number {
  // Multiplying and shifting divides by 100, then both halves at once by 10.
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8) | ZEROS;
}

/** Writes a number below 100,000,000 as eight digits. */
export function writeEightDigits(view: DataView, at: number, value: number): number {
  const high = ((value | 0) / 1e4) | 0;
  view.setInt32(at, fourDigits(high), true);
  view.setInt32(at + 4, fourDigits((value - high * 1e4) | 0), true);
  return at + 8;
}

/** Writes a 32-bit integer that is not negative. May overwrite three bytes past it. */
export function writeNatural(view: DataView, at: number, value: number): number {
  // Known to be an integer, it is divided by multiplying.
  value |= 0;
  const lead = value < 1e4 ? value : value < 1e8 ? (value / 1e4) | 0 : (value / 1e8) | 0;
  const digits = fourDigits(lead);
  const padding = lead > 99 ? (lead > 999 ? 0 : 1) : lead > 9 ? 2 : 3;
  view.setInt32(at, digits >> (padding << 3), true);
  at += 4 - padding;
  if (value < 1e4) return at;
  if (value >= 1e8) return writeEightDigits(view, at, (value - lead * 1e8) | 0);
  view.setInt32(at, fourDigits((value - lead * 1e4) | 0), true);
  return at + 4;
}
