import { ordinaryTime, writeDate } from './bytes/dates.js';
import { type Bytes, encodeInto } from './bytes/encoding.js';
import { type Key, writeKey } from './bytes/keys.js';
import { writeNumber } from './bytes/numbers.js';
import { growScratch, returnScratch, takeScratch } from './bytes/scratch.js';
import { BYTES_PER_UNIT, COMMA, QUOTE, writeAscii, writeText } from './bytes/text.js';
import type { Definition } from './definition.js';
import type { AnyObject } from './kinds.js';
import { MAX_BYTES } from './limits.js';
import { convert } from './values.js';
import { Walker } from './walker.js';

const COLON = 58;
const OPEN_LIST = 91;
const CLOSE_LIST = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;

/** Room that is always left, for any number, date or punctuation, and for stores that overshoot. */
const MARGIN = 64;
/** Longer strings are written in pieces, so that room for the worst case stays small. */
const PIECE_LENGTH = 1 << 14;

/**
 * Walks a result into UTF-8. Every value is written with a comma after it, and whatever closes the
 * container takes the last one back, so no field needs to know whether another came before.
 */
export class Writer extends Walker<true> {
  scratch = takeScratch();
  view = this.scratch.view;
  limit = this.scratch.bytes.length - MARGIN;
  at = 0;

  /** Called by expanded code. With a selection, `object` is left to filter the fields. */
  open(): boolean {
    if (this.selection !== undefined) return false;
    this.reading = undefined;
    this.begin(OPEN_OBJECT);
    return true;
  }

  /** Called by expanded code. */
  field(key: Key, value: unknown): void {
    const start = this.at;
    this.reserve(key.size);
    this.at = writeKey(this.view, start, key);
    this.key = key.name;
    if (!this.value(value)) this.at = start;
  }

  /** Called by expanded code, for a field that is an object literal. */
  openField(key: Key): void {
    this.reserve(key.size);
    this.at = writeKey(this.view, this.at, key);
    this.key = key.name;
    this.begin(OPEN_OBJECT);
  }

  /** Called by expanded code. */
  close(): this {
    this.end(CLOSE_OBJECT);
    return this;
  }

  protected result(dto: unknown): true | undefined {
    return dto === this || this.value(dto);
  }

  value(value: unknown): true | undefined {
    if (typeof value === 'string') return this.string(value, COMMA);
    this.reserve(0);
    if (typeof value === 'number') return this.finish(writeNumber(this.view, this.at, value));
    if (value === null || typeof value === 'boolean')
      return this.finish(writeAscii(this.view, this.at, `${value}`));
    return convert(this, value);
  }

  date(date: Date): true | undefined {
    const time = ordinaryTime(date);
    if (time === undefined) return this.value(date.toJSON());
    this.view.setUint8(this.at, QUOTE);
    const end = writeDate(this.view, this.at + 1, time);
    this.view.setUint8(end, QUOTE);
    return this.finish(end + 1);
  }

  raw(json: { rawJSON: string }): true | undefined {
    // A stream may parse this text again, which would round the number. A promise's value skips that.
    if (this.settlement) return this.promise(json);
    this.reserve(json.rawJSON.length * 3);
    return this.finish(this.at + encodeInto(json.rawJSON, this.scratch.bytes, this.at));
  }

  array(items: readonly unknown[], definition?: Definition, context?: unknown): true {
    const { length } = items;
    this.begin(OPEN_LIST, items);
    for (let index = 0; index < length && !this.failure; index++) {
      this.key = index;
      if (definition) this.model(definition, items[index], context);
      else if (!this.value(items[index])) this.value(null);
    }
    if (this.failure) this.drop(items);
    return this.end(CLOSE_LIST);
  }

  object(object: AnyObject, definition?: Definition, context?: unknown): true {
    const { selection } = this;
    const filter = this.filterFor(object, definition);
    this.begin(OPEN_OBJECT, object);
    for (const key in object) {
      if (!Object.prototype.hasOwnProperty.call(object, key) || (filter && !this.keeps(filter, object, key)))
        continue;
      const start = this.at;
      this.key = key;
      this.string(key, COLON);
      if (!(definition ? this.model(definition, object[key], context) : this.value(object[key])))
        this.at = start;
    }
    this.selection = selection;
    return this.end(CLOSE_OBJECT);
  }

  private string(text: string, after: number): true {
    this.reserve(0);
    this.view.setUint8(this.at++, QUOTE);
    for (let from = 0; from < text.length;) {
      let to = from + PIECE_LENGTH;
      if ((text.charCodeAt(to) & 0xfc00) === 0xdc00 && (text.charCodeAt(to - 1) & 0xfc00) === 0xd800) to++;
      const piece = text.slice(from, to);
      this.reserve(piece.length * BYTES_PER_UNIT);
      this.at = writeText(this.view, this.at, piece);
      from = to;
    }
    this.view.setUint16(this.at, (QUOTE << 8) | after);
    this.at += 2;
    return true;
  }

  private begin(bracket: number, source?: unknown): void {
    this.enter(source);
    this.reserve(0);
    this.view.setUint8(this.at++, bracket);
  }

  private end(bracket: number): true {
    this.leave();
    this.reserve(0);
    const at = this.view.getUint8(this.at - 1) === COMMA ? this.at - 1 : this.at;
    this.view.setUint8(at, bracket);
    return this.finish(at + 1);
  }

  private finish(at: number): true {
    this.view.setUint8(at, COMMA);
    this.at = at + 1;
    return true;
  }

  private reserve(size: number): void {
    if (this.at + size > this.limit) this.grow(size);
  }

  private grow(size: number): void {
    if (this.at > MAX_BYTES) throw this.refuseGrowth('TOO_LARGE');
    const needed = this.at + size;
    this.scratch = growScratch(
      this.scratch,
      this.at,
      Math.min(2 * needed, Math.max(needed, MAX_BYTES + 1e6)) + MARGIN,
    );
    this.view = this.scratch.view;
    this.limit = this.scratch.bytes.length - MARGIN;
  }

  /** Writes one byte, over the last comma if `back` is 1. A stream frames its rows with this. */
  punctuate(byte: number, back = 0): void {
    this.at -= back;
    this.view.setUint8(this.at++, byte);
  }

  /** Ends the walk, and gives what was written without its last `back` bytes. */
  take<Output>(read: (bytes: Bytes, end: number) => Output, back = 1): Output {
    if (this.at - back > MAX_BYTES) throw this.refuseGrowth('TOO_LARGE');
    const output = read(this.scratch.bytes, this.at - back);
    returnScratch(this.scratch);
    return output;
  }
}
