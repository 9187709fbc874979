import { type Asides, MARK } from './bytes/asides.js';
import { ordinaryTime, writeDate } from './bytes/dates.js';
import { writeNatural } from './bytes/digits.js';
import { encodeInto } from './bytes/encoding.js';
import { createKey, encodeKey, type Key, knownKey, writeKey } from './bytes/keys.js';
import { writeNumber } from './bytes/numbers.js';
import { growScratch, returnScratch, type Scratch, takeScratch } from './bytes/scratch.js';
import {
  BYTES_PER_UNIT,
  LONG_TEXT,
  PIECE_LENGTH,
  writeLongAscii,
  writePlainText,
  writeText,
} from './bytes/text.js';
import type { Definition } from './definition.js';
import type { AnyObject } from './kinds.js';
import { MAX_BYTES } from './limits.js';
import { convert } from './values.js';
import { Walker } from './walker.js';

const QUOTE = 34;
const COMMA = 44;
const COLON = 58;
const OPEN_LIST = 91;
const CLOSE_LIST = 93;
const LETTER_E = 101;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
// Four characters each, the first in the lowest byte.
const NULL = 0x6c6c756e;
const TRUE = 0x65757274;
const FALS = 0x736c6166;

/** Room that is always left: for a short string, a number or a date, and for stores that overshoot. */
const MARGIN = 128;

/** For a value in a list, or on its own. */
const NO_KEY = encodeKey(createKey([]));
NO_KEY.size = 0;

/**
 * Walks a result into UTF-8. Every value is written with a comma after it, and whatever closes the
 * container takes the last one back, so no field needs to know whether another came before.
 */
export class Writer extends Walker<true> {
  private scratch = takeScratch();
  private view = this.scratch.view;
  private limit = this.scratch.bytes.length - MARGIN;
  /** The key of the field in hand, which remembers how its value began last time. */
  private parent = NO_KEY;
  at = 0;
  /** Set when the output is to be a string. */
  asides: Asides | undefined = undefined;

  /** Called by expanded code. With a selection, `object` is left to filter the fields. */
  open(): boolean {
    if (this.selection !== undefined) return false;
    this.reading = undefined;
    this.begin(OPEN_OBJECT, undefined);
    return true;
  }

  /**
   * Called by expanded code. Every primitive is written here, in one method that is too large for V8 to
   * inline: split up, it gets inlined in part, and each field then costs several calls instead of one.
   */
  field(key: Key, value: unknown): true | undefined {
    const start = this.at;
    if (start + key.size > this.limit) this.prepare(key);
    let { view } = this;
    const { size } = key;
    view.setFloat64(start, key.head, true);
    view.setFloat64(start + 8, key.neck, true);
    if (size > 16) writeKey(view, start, key);
    let at = start + size;
    if (typeof value === 'string') {
      view.setUint8(at, QUOTE);
      const end = value.length < LONG_TEXT ? writePlainText(view, at + 1, value) : 0;
      if (end === 0) {
        at = this.anyText(at + 1, value);
        view = this.view;
      } else {
        at = end;
      }
      view.setUint16(at, QUOTE | (COMMA << 8), true);
      this.at = at + 2;
      return true;
    }
    if (typeof value === 'number') {
      const whole = value | 0;
      at = whole === value && whole >= 0 ? writeNatural(view, at, whole) : writeNumber(view, at, value);
    } else if (value === null) {
      view.setInt32(at, NULL, true);
      at += 4;
    } else if (value === true) {
      view.setInt32(at, TRUE, true);
      at += 4;
    } else if (value === false) {
      view.setInt32(at, FALS, true);
      view.setUint8(at + 4, LETTER_E);
      at += 5;
    } else if (value === undefined) {
      return undefined;
    } else {
      this.at = at;
      if (size > 0) {
        this.key = key.name;
        this.parent = key;
      }
      if (convert(this, value) !== undefined) return true;
      this.at = start;
      return undefined;
    }
    view.setUint8(at, COMMA);
    this.at = at + 1;
    return true;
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
    return this.field(NO_KEY, value);
  }

  date(date: Date): true | undefined {
    const time = ordinaryTime(date);
    if (time === undefined) return this.value(date.toJSON());
    this.reserve(0);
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
    return this.finish(this.at + encodeInto(json.rawJSON, this.scratch.bytes.subarray(this.at)));
  }

  array(items: readonly unknown[], definition?: Definition, context?: unknown): true {
    const { length } = items;
    const { parent } = this;
    this.begin(OPEN_LIST, items);
    for (let index = 0; index < length && this.failure === undefined; index++) {
      this.key = index;
      this.parent = parent;
      if (definition) this.model(definition, items[index], context);
      else if (this.field(NO_KEY, items[index]) === undefined) this.value(null);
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
      if (this.failure !== undefined) break;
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
    if (this.failure) this.drop(object);
    this.selection = selection;
    return this.end(CLOSE_OBJECT);
  }

  /** A property whose name is data, such as an id. */
  private entry(name: string, value: unknown, definition: Definition | undefined, context: unknown): void {
    const start = this.at;
    const asides = this.asides?.pieces.length ?? 0;
    this.value(name);
    this.punctuate(COLON, 1);
    if (definition ? this.model(definition, value, context) : this.value(value)) return;
    this.at = start;
    this.asides?.pieces.splice(asides);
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
      this.at = this.asides ? this.asciiOrMark(piece, this.asides) : writeText(this.view, this.at, piece);
    }
    return this.at;
  }

  private asciiOrMark(piece: string, asides: Asides): number {
    const end = writeLongAscii(this.view, this.at, piece);
    if (end) return end;
    asides.add(piece);
    this.checkSize();
    this.view.setUint8(this.at, MARK);
    return this.at + 1;
  }

  private begin(bracket: number, source: unknown): void {
    this.enter(source);
    if (this.at > this.limit) this.grow(this.at);
    this.view.setUint8(this.at++, bracket);
  }

  private end(bracket: number): true {
    this.leave();
    if (this.at > this.limit) this.grow(this.at);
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

  private checkSize(): void {
    // Less the comma after the last value.
    if (this.at - 1 + (this.asides?.size ?? 0) > MAX_BYTES) throw this.refuseGrowth('TOO_LARGE');
  }

  private grow(needed: number): void {
    this.checkSize();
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
  take<Output>(read: (scratch: Scratch, end: number) => Output, back = 1): Output {
    this.checkSize();
    const output = read(this.scratch, this.at - back);
    returnScratch(this.scratch);
    return output;
  }
}
