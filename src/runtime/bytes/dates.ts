// Dates by calendar arithmetic, which is many times quicker than `toISOString`.
import { writeDigits } from './numbers.js';
import { writeAscii } from './text.js';

const DAY = 864e5;
const START_OF_YEAR_1 = -62135596800000;
const START_OF_YEAR_10000 = 253402300800000;
/** Days from 1 March of year 0 to 1970. Years that start in March end with their leap day. */
const EPOCH_DAY = 719468;

/** The time of a date whose year has four digits. `toJSON` deals with the rest. */
export function ordinaryTime(date: Date): number | undefined {
  const time = Date.prototype.getTime.call(date);
  return time >= START_OF_YEAR_1 && time < START_OF_YEAR_10000 ? time : undefined;
}

export function writeDate(view: DataView, at: number, time: number): number {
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
  writeAscii(view, at, '0000-00-00T00:00:00.000Z');
  writeDigits(view, at, year, 4);
  writeDigits(view, at + 5, ((sinceMarch + 2) % 12) + 1, 2);
  writeDigits(view, at + 8, (((fifths % 153) / 5) | 0) + 1, 2);
  writeDigits(view, at + 11, (clock / 36e5) | 0, 2);
  writeDigits(view, at + 14, ((clock / 6e4) | 0) % 60, 2);
  writeDigits(view, at + 17, ((clock / 1e3) | 0) % 60, 2);
  return writeDigits(view, at + 20, clock % 1e3, 3) + 1;
}

export function toIsoString(date: Date): string | null {
  return date.toJSON();
}
