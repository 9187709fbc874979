import { ordinaryTime, writeDate } from './bytes/dates.js';
import { type Bytes, encodeInto } from './bytes/encoding.js';
import { encodeKey, knownKey, writeKey } from './bytes/keys.js';
import { writeNumber } from './bytes/numbers.js';
import { growScratch, returnScratch, takeScratch } from './bytes/scratch.js';
import { BYTES_PER_UNIT, LONG_TEXT, PIECE_LENGTH, writePlainText, writeText } from './bytes/text.js';
import { createKey, type Definition, type Key } from './definition.js';
import type { AnyObject } from './kinds.js';
import { MAX_BYTES } from './limits.js';
import { convert } from './values.js';
import { Walker } from './walker.js';

const QUOTE = 34;
const COMMA = 44;
const COLON = 58;
const OPEN_LIST = 91;
const CLOSE_LIST = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
// Four characters each, the first in the lowest byte.
const NULL = 0x6c6c756e;
const TRUE = 0x65757274;
const ALSE = 0x65736c61;

/** Room that is always left: for a short string, a number or a date, and for stores that overshoot. */
const MARGIN = 128;

const ROOT_KEY = createKey(['']);

/**
 * Walks a result into UTF-8. Every value is written with a comma after it, and whatever closes the
 * container takes the last one back, so no field needs to know whether another came before.
 */
export class Writer extends Walker<true> {
  private scratch = takeScratch();
  private view = this.scratch.view;
  private limit = this.scratch.bytes.length - MARGIN;
  /** The key of the field in hand, which remembers how its value began last time. */
  private parent = ROOT_KEY;
  at = 0;

  /** Called by expanded code. With a selection, `object` is left to filter the fields. */
  open(): boolean {
    if (this.selection !== undefined) return false;
    this.reading = undefined;
    this.begin(OPEN_OBJECT, undefined);
    return true;
  }

  /** Called by expanded code. */
  field(key: Key, value: unknown): void {
    const start = this.at;
    if (start + key.size > this.limit) this.prepare(key);
    const { view } = this;
    const at = writeKey(view, start, key);
    if (typeof value === 'string') {
      this.string(at, value, COMMA);
    } else if (typeof value === 'number') {
      this.finish(writeNumber(view, at, value));
    } else {
      this.at = at;
      this.key = key.name;
      this.parent = key;
      if (!(this.keyword(value) ?? convert(this, value))) this.at = start;
    }
  }

  /** Called by expanded code, for a field that is an object literal. */
  openField(key: Key): void {
    this.label(key);
    this.key = key.name;
    this.begin(OPEN_OBJECT, undefined);
  }

  /** Called by expanded code. */
  close(): this {
    this.end(CLOSE_OBJECT);
    return this;
  }

  protected made(dto: unknown): true | undefined {
    return dto === this || undefined;
  }

  value(value: unknown): true | undefined {
    this.reserve(0);
    if (typeof value === 'string') return this.string(this.at, value, COMMA);
    if (typeof value === 'number') return this.finish(writeNumber(this.view, this.at, value));
    return this.keyword(value) ?? convert(this, value);
  }

  /** Writes the value if it is `true`, `false` or `null`. */
  private keyword(value: unknown): true | undefined {
    const { view, at } = this;
    if (value === false) {
      view.setUint8(at, 102);
      view.setInt32(at + 1, ALSE, true);
      return this.finish(at + 5);
    }
    if (value !== null && value !== true) return undefined;
    view.setInt32(at, value === null ? NULL : TRUE, true);
    return this.finish(at + 4);
  }

  date(date: Date): true | undefined {
    const time = ordinaryTime(date);
    if (time === undefined) return this.value(date.toJSON());
    const { view, at } = this;
    view.setUint8(at, QUOTE);
    const end = writeDate(view, at + 1, time);
    view.setUint8(end, QUOTE);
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
    const { parent } = this;
    this.begin(OPEN_LIST, items);
    for (let index = 0; index < length && this.failure === undefined; index++) {
      this.key = index;
      this.parent = parent;
      if (definition) this.model(definition, items[index], context);
      else if (!this.value(items[index])) this.value(null);
    }
    if (this.failure) this.drop(items);
    return this.end(CLOSE_LIST);
  }

  object(object: AnyObject, definition?: Definition, context?: unknown): true {
    const { selection, parent } = this;
    const filter = this.filterFor(object, definition);
    let previous: Key | undefined;
    this.begin(OPEN_OBJECT, object);
    for (const name in object) {
      if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
      if (filter && !this.keeps(filter, object, name)) continue;
      this.key = name;
      const value = object[name];
      // Objects in one place mostly have the same keys in the same order, so the last time is a good guess.
      let key = previous ? previous.next : parent.first;
      if (definition || key === undefined || key.name !== name) {
        key = definition ? undefined : knownKey(name);
        if (previous) previous.next = key;
        else parent.first = key;
      }
      if (!key) {
        this.entry(name, value, definition, context);
      } else if (typeof value === 'object' && value !== null) {
        const start = this.label((this.parent = previous = key));
        if (!convert(this, value)) this.at = start;
      } else {
        this.field((previous = key), value);
      }
    }
    this.selection = selection;
    return this.end(CLOSE_OBJECT);
  }

  /** A property whose name is data, such as an id. */
  private entry(name: string, value: unknown, definition: Definition | undefined, context: unknown): void {
    const start = this.at;
    this.reserve(0);
    this.string(start, name, COLON);
    if (!(definition ? this.model(definition, value, context) : this.value(value))) this.at = start;
  }

  private string(at: number, text: string, after: number): true {
    this.view.setUint8(at, QUOTE);
    const end =
      (text.length < LONG_TEXT && writePlainText(this.view, at + 1, text)) || this.anyText(at + 1, text);
    this.view.setUint16(end, QUOTE | (after << 8), true);
    this.at = end + 2;
    return true;
  }

  /** In pieces, so that the room kept for the worst case stays small. */
  private anyText(at: number, text: string): number {
    this.at = at;
    for (let from = 0, to: number; from < text.length; from = to) {
      to = from + PIECE_LENGTH;
      // Not between the halves of a surrogate pair.
      if (to < text.length && (text.charCodeAt(to - 1) & 0xfc00) === 0xd800) to--;
      const piece = text.length > PIECE_LENGTH ? text.slice(from, to) : text;
      this.reserve(piece.length * BYTES_PER_UNIT);
      this.at = writeText(this.view, this.at, piece);
    }
    return this.at;
  }

  private begin(bracket: number, source: unknown): void {
    this.enter(source);
    this.reserve(0);
    this.view.setUint8(this.at++, bracket);
  }

  private end(bracket: number): true {
    this.leave();
    this.reserve(0);
    const { view } = this;
    const at = view.getUint8(this.at - 1) === COMMA ? this.at - 1 : this.at;
    view.setUint16(at, bracket | (COMMA << 8), true);
    this.at = at + 2;
    return true;
  }

  private finish(at: number): true {
    this.view.setUint8(at, COMMA);
    this.at = at + 1;
    return true;
  }

  /** Writes a key, and returns where it starts. */
  private label(key: Key): number {
    const start = this.at;
    if (start + key.size > this.limit) this.prepare(key);
    this.at = writeKey(this.view, start, key);
    return start;
  }

  private prepare(key: Key): void {
    this.reserve((key.tail ? key : encodeKey(key)).size);
  }

  private reserve(size: number): void {
    if (this.at + size > this.limit) this.grow(this.at + size);
  }

  private grow(needed: number): void {
    if (this.at > MAX_BYTES) throw this.refuseGrowth('TOO_LARGE');
    const size = Math.min(2 * needed, Math.max(needed, MAX_BYTES + 1e6));
    this.scratch = growScratch(this.scratch, this.at, size + MARGIN);
    this.view = this.scratch.view;
    this.limit = this.scratch.bytes.length - MARGIN;
  }

  /** Writes one byte, over the last comma if `back` is 1. A stream frames its rows with this. */
  punctuate(byte: number, back: number): void {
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
