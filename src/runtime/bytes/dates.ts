// Dates by calendar arithmetic, which is many times quicker than `toISOString`.
import { Byte } from './ascii.js';
import { fourDigits } from './digits.js';
import { allocate, decode, viewOf } from './buffers.js';

const DATE_LENGTH = 24;
const DAY = 864e5;
const START_OF_YEAR_1 = -62135596800000;
const START_OF_YEAR_10000 = 253402300800000;
/** Days from 1 March of year 0 to 1970. Years that start in March end with their leap day. */
const EPOCH_DAY = 719468;

const { toJSON: standardToJSON, toISOString } = Date.prototype;

// Some programs patch Date to print local time. Their dates must go through their own `toJSON`.
const datesAreStandard = new Date(0).toJSON() === '1970-01-01T00:00:00.000Z';

/** The time of a date that prints as dates do by default, with four digits of year. `toJSON` has the rest. */
function ordinaryTime(value: unknown): number | undefined {
  try {
    if (!(value instanceof Date) || !datesAreStandard) return undefined;
    if (value.toJSON !== standardToJSON || value.toISOString !== toISOString) return undefined;
    const time = Date.prototype.getTime.call(value);
    return time >= START_OF_YEAR_1 && time < START_OF_YEAR_10000 ? time : undefined;
  } catch {
    return undefined; // A revoked Proxy, or a mere heir of Date. The value rules report it, with its path.
  }
}

/** Writes an ordinary date with its quotes and a comma. Returns 0 for any other value. */
export function writeDate(view: DataView, at: number, value: unknown): number {
  const time = ordinaryTime(value);
  return time === undefined ? 0 : writeTime(view, at, time);
}

function writeTime(view: DataView, at: number, time: number): number {
  view.setUint8(at++, Byte.Quote);
  const days = Math.floor(time / DAY);
  const clock = (time - days * DAY) | 0;
  // Counted in quarter days, every century is 146,097 long and every year within one 1,461.
  const quarters = (4 * (days + EPOCH_DAY) + 3) | 0;
  const inCentury = (quarters % 146097) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  // From March on, each five months have 153 days.
  const fifths = 5 * dayOfYear + 2;
  const sinceMarch = (fifths / 153) | 0;
  const year = ((quarters / 146097) | 0) * 100 + ((inCentury / 1461) | 0) + (sinceMarch > 9 ? 1 : 0);
  const monthAndDay = fourDigits((((sinceMarch + 2) % 12) + 1) * 100 + (((fifths % 153) / 5) | 0) + 1);
  const minutes = (clock / 6e4) | 0;
  const hourAndMinute = fourDigits(((minutes / 60) | 0) * 100 + (minutes % 60));
  const secondsAndMore = fourDigits(((clock - minutes * 6e4) / 10) | 0);
  // Four characters to a store: YYYY -MM- DDTH H:MM :SS. sssZ
  view.setInt32(at, fourDigits(year), true);
  view.setInt32(at + 4, 0x2d00002d | ((monthAndDay & 0xffff) << 8), true);
  view.setInt32(at + 8, (monthAndDay >> 16) | 0x540000 | (hourAndMinute << 24), true);
  view.setInt32(at + 12, ((hourAndMinute >> 8) & 0xff) | 0x3a00 | (hourAndMinute & 0xffff0000), true);
  view.setInt32(at + 16, 0x2e00003a | ((secondsAndMore & 0xffff) << 8), true);
  view.setInt32(at + 20, (secondsAndMore >> 16) | ((48 + (clock % 10)) << 16) | 0x5a000000, true);
  view.setUint16(at + DATE_LENGTH, Byte.Quote | (Byte.Comma << 8), true);
  return at + DATE_LENGTH + 2;
}

const bytes = allocate(DATE_LENGTH + 3);
const view = viewOf(bytes);

/** What `toJSON` would give, if this is an ordinary date. */
export function toIsoString(value: unknown): string | undefined {
  return writeDate(view, 0, value) === 0 ? undefined : decode(bytes, 1, 1 + DATE_LENGTH);
}
