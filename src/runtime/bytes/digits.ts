// Whole numbers as ASCII, four digits to a store. Counts of digits come from bits, not from branches,
// which real data makes hard to predict.

const ZEROS = 0x30303030;

/** The four digits of a number below 10,000, padded with zeros, the first in the lowest byte. */
export function fourDigits(value: number): number {
  // Multiplying and shifting divides by 100, then both halves at once by 10.
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = (value << 16) - Math.imul(hundreds, (100 << 16) - 1);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return ((pairs << 8) - Math.imul(tens, (10 << 8) - 1)) | ZEROS;
}

/** Writes a whole number below 10,000. May overwrite three bytes past it. */
export function writeSmall(view: DataView, at: number, value: number): number {
  const padding = ((value - 10) >>> 31) + ((value - 100) >>> 31) + ((value - 1000) >>> 31);
  view.setInt32(at, fourDigits(value) >> (padding << 3), true);
  return (at + 4 - padding) | 0;
}

/** The same for any 32-bit integer that is not negative. */
export function writeNatural(view: DataView, at: number, value: number): number {
  // Known to be an integer, it is divided by multiplying.
  value |= 0;
  const lead = value < 1e4 ? value : value < 1e8 ? (value / 1e4) | 0 : (value / 1e8) | 0;
  at = writeSmall(view, at, lead);
  if (value < 1e4) return at;
  if (value >= 1e8) return writeEightDigits(view, at, (value - lead * 1e8) | 0);
  view.setInt32(at, fourDigits((value - lead * 1e4) | 0), true);
  return (at + 4) | 0;
}

/** Writes a number below 100,000,000 as eight digits. */
export function writeEightDigits(view: DataView, at: number, value: number): number {
  const high = ((value | 0) / 1e4) | 0;
  view.setInt32(at, fourDigits(high), true);
  view.setInt32((at + 4) | 0, fourDigits((value - Math.imul(high, 1e4)) | 0), true);
  return (at + 8) | 0;
}

/** Takes back the zeros that end a fraction, which must have another digit. */
export function trimZeros(view: DataView, end: number): number {
  while (view.getInt32(end - 4, true) === ZEROS) end = (end - 4) | 0;
  return (end - (Math.clz32(view.getInt32(end - 4, true) ^ ZEROS) >> 3)) | 0;
}
