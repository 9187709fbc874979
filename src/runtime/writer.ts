import { Byte } from './bytes/ascii.js';
import { type Asides, MARK } from './bytes/asides.js';
import { writeDate } from './bytes/dates.js';
import { encodeAt } from './bytes/encoding.js';
import { chainKeys, encodeKey, Key, knownKey, UNENCODED, writeKey } from './bytes/keys.js';
import { writeNumber } from './bytes/numbers.js';
import { growScratch, returnScratch, type Scratch, takeScratch } from './bytes/scratch.js';
import { writeSimple, writeWord } from './bytes/simple.js';
import { BYTES_PER_UNIT, writeLongAscii, writeShortString, writeText } from './bytes/text.js';
import type { Definition } from './definition.js';
import { convertField } from './fields.js';
import { contentsOf } from './holder.js';
import type { InlineList } from './inline-list.js';
import type { AnyObject } from './kinds.js';
import { MAX_BYTES } from './limits.js';
import { convert } from './values.js';
import { Walker } from './walker.js';

/** Room that is always left: for a short string, a number or a date, and for stores that overshoot. */
const MARGIN = 128;
/** Longer text is written in pieces, so that the room kept for the worst case stays small. */
const PIECE_LENGTH = 1 << 13;

const ROOT = new Key([]);

/**
 * Walks a result into UTF-8. Every value is written with a comma after it, and whatever closes the
 * container takes the last one back, so no field needs to know whether another came before.
 */
export class Writer extends Walker<true> {
  private scratch = takeScratch();
  private view = this.scratch.view;
  private limit = this.scratch.bytes.length - MARGIN;
  /** The key of the field in hand, which remembers how its value began last time. */
  private parent = ROOT;
  private at = 0;
  /** How much of `size` is compiled fields of text that is not a short string. */
  textSize = 0;
  /** Set when the output is to be a string. */
  asides: Asides | undefined = undefined;

  get size(): number {
    return this.asides === undefined ? this.at : this.at + this.asides.size;
  }

  /** Called by expanded code. With a selection, `object` is left to filter the fields. */
  open(): boolean {
    if (this.selection !== undefined) return false;
    this.openLiteral(0);
    this.begin(Byte.OpenObject);
    return true;
  }

  /** Called by expanded code, with the values of `key` and of the keys that follow it in the table. */
  fields(key: Key, ...values: unknown[]): void {
    let { at, view } = this;
    for (let index = 0; index < values.length; index++, key = key.following) {
      const value = values[index];
      if (value === undefined) continue;
      if (at + key.size > this.limit) view = this.makeRoom(at, key);
      const start = writeKey(view, at, key);
      // This is `writeSimple`, which V8 would not inline, in the loop where most of the time goes.
      let end: number;
      if (typeof value === 'string') end = writeShortString(view, start, value);
      else if (typeof value === 'number') end = writeNumber(view, start, value);
      else end = writeWord(view, start, value);
      if (end === 0) {
        this.at = start;
        if (typeof value === 'string') {
          this.textField(value);
        } else if (!this.nestedDto(key, value) && !this.date(value)) {
          if (convertField(this, (this.parent = key), value) === undefined) this.at = at;
        }
        ({ at: end, view } = this);
      }
      at = end | 0;
    }
    this.at = at;
  }

  /** What `convertField` does for a wrapper of one model, without the steps for other values. */
  private nestedDto(key: Key, value: unknown): boolean {
    const contents = contentsOf(value);
    if (contents === undefined) return false;
    const { kind, source } = contents;
    if ((kind !== 'One' && kind !== 'Option') || source === undefined || source === null) return false;
    const { dto } = this;
    this.descend((this.parent = key));
    contents.prepare(this);
    try {
      contents.visitRow(this, source);
    } catch (error) {
      this.fail(error);
    }
    this.dto = dto;
    this.selection = undefined;
    this.ascend(key);
    return true;
  }

  private textField(text: string): void {
    const before = this.size;
    this.text(text);
    this.textSize += this.size - before;
  }

  private date(value: unknown): boolean {
    const end = writeDate(this.view, this.at, value);
    if (end !== 0) this.at = end;
    return end !== 0;
  }

  /** Its name for a single value. A method would take a frame at every level of nesting. */
  get field(): Writer['fields'] {
    return this.fields;
  }

  /** Called by expanded code, for a field that is an object literal. */
  openField(key: Key): void {
    this.openLiteral(key.path.length);
    this.at = writeKey(this.makeRoom(this.at, key), this.at, key);
    this.begin(Byte.OpenObject);
  }

  /** Called by expanded code. */
  close(): this {
    this.end(Byte.CloseObject);
    return this;
  }

  data(_key: Key, value: unknown): unknown {
    return value;
  }

  protected made(dto: unknown): true | undefined {
    return dto === this || undefined;
  }

  value(value: unknown): true | undefined {
    this.reserve(0);
    const end = writeSimple(this.view, this.at, value);
    if (end === 0) return typeof value === 'string' ? this.text(value) : convert(this, value);
    this.at = end;
    return true;
  }

  raw(json: { rawJSON: string }): true | undefined {
    // A stream may parse this text again, which would round the number. A promise's value skips that.
    if (this.settlement) return this.promise(json);
    this.reserve(json.rawJSON.length * 3);
    this.at += encodeAt(json.rawJSON, this.scratch.bytes, this.at);
    this.punctuate(Byte.Comma, 0);
    return true;
  }

  inline({ items, write }: InlineList): true {
    const { parent } = this;
    this.enter(items);
    this.begin(Byte.OpenList);
    for (let index = 0; index < items.length && this.failure === undefined; index++) {
      this.key = index;
      const item = items[index];
      if (item === undefined) {
        this.value(null);
        continue;
      }
      if (parent.items?.write !== write) parent.items = { write, first: chainKeys(Object.keys(item)) };
      this.open();
      write(this, parent.items.first, item);
      this.close();
    }
    if (this.failure !== undefined) this.drop(items);
    this.leave();
    return this.end(Byte.CloseList);
  }

  array(items: readonly unknown[], definition?: Definition, context?: unknown): true {
    const { length } = items;
    const { parent } = this;
    this.enter(items);
    this.begin(Byte.OpenList);
    for (let index = 0; index < length && this.failure === undefined; index++) {
      this.key = index;
      if (this.parent !== parent) this.parent = parent;
      const item = items[index];
      if (definition !== undefined) {
        this.model(definition, item, context);
      } else {
        // Skipping `value` for a container saves a frame at each level.
        const isContainer = typeof item === 'object' && item !== null && !(item instanceof Date);
        if ((isContainer ? convert(this, item) : this.value(item)) === undefined) this.value(null);
      }
    }
    if (this.failure !== undefined) this.drop(items);
    this.leave();
    return this.end(Byte.CloseList);
  }

  object(object: AnyObject, definition?: Definition, context?: unknown): true {
    const { selection, parent } = this;
    const filter = this.filterFor(object, definition);
    let previous: Key | undefined;
    this.enter(object);
    this.begin(Byte.OpenObject);
    for (const name in object) {
      if (this.failure !== undefined) break;
      if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
      if (filter !== undefined && !this.keeps(filter, object, name)) continue;
      this.key = name;
      const value = object[name];
      // Objects in one place mostly have the same keys in the same order, so the last time is a good guess.
      let key = previous === undefined ? parent.first : previous.next;
      if (definition !== undefined || key === undefined || key.name !== name) {
        key = definition ? undefined : knownKey(name);
        if (previous) previous.next = key;
        else parent.first = key;
      }
      if (key === undefined) {
        this.entry(name, value, definition, context);
        continue;
      }
      previous = key;
      const { at } = this;
      const view = at + key.size > this.limit ? this.makeRoom(at, key) : this.view;
      const start = writeKey(view, at, key);
      const end = writeSimple(view, start, value);
      this.at = end === 0 ? start : end;
      if (end !== 0) continue;
      this.parent = key;
      if (typeof value === 'string') this.text(value);
      else if (convert(this, value) === undefined) this.at = at;
    }
    if (this.failure !== undefined) this.drop(object);
    this.selection = selection;
    this.leave();
    return this.end(Byte.CloseObject);
  }

  /** A property whose name is data, such as an id. */
  private entry(name: string, value: unknown, definition: Definition | undefined, context: unknown): void {
    const start = this.at;
    const asides = this.asides?.pieces.length ?? 0;
    this.value(name);
    this.punctuate(Byte.Colon, 1);
    if (definition ? this.model(definition, value, context) : this.value(value)) return;
    this.at = start;
    this.asides?.pieces.splice(asides);
  }

  private text(text: string): true {
    this.begin(Byte.Quote);
    let from = 0;
    while (text.length - from > PIECE_LENGTH) {
      // Not between the halves of a surrogate pair.
      const isHalf = (text.charCodeAt(from + PIECE_LENGTH - 1) & 0xfc00) === 0xd800;
      this.at = this.piece(text.slice(from, (from += isHalf ? PIECE_LENGTH - 1 : PIECE_LENGTH)));
    }
    return this.endString(this.piece(from === 0 ? text : text.slice(from)));
  }

  private piece(piece: string): number {
    this.reserve(piece.length * BYTES_PER_UNIT);
    const { scratch, at, asides } = this;
    if (asides === undefined) return writeText(scratch, at, piece);
    const end = writeLongAscii(scratch, at, piece);
    if (end !== 0) return end;
    asides.add(piece);
    this.checkSize();
    this.view.setUint8(at, MARK);
    return at + 1;
  }

  private endString(at: number): true {
    this.view.setUint16(at, Byte.Quote | (Byte.Comma << 8), true);
    this.at = at + 2;
    return true;
  }

  private begin(byte: Byte): void {
    if (this.at > this.limit) this.grow(this.at);
    this.view.setUint8(this.at++, byte);
  }

  private end(bracket: Byte): true {
    if (this.at > this.limit) this.grow(this.at);
    const { view } = this;
    const at = view.getUint8(this.at - 1) === Byte.Comma ? this.at - 1 : this.at;
    view.setUint16(at, bracket | (Byte.Comma << 8), true);
    this.at = at + 2;
    return true;
  }

  /** Gets ready to write a key at `at`. */
  private makeRoom(at: number, key: Key): DataView {
    this.at = at;
    this.reserve((key.size === UNENCODED ? encodeKey(key) : key).size);
    return this.view;
  }

  private reserve(size: number): void {
    if (this.at + size > this.limit) this.grow(this.at + size);
  }

  private checkSize(): void {
    // Less the comma after the last value.
    if (this.size - 1 > MAX_BYTES) throw this.refuseGrowth('TOO_LARGE');
  }

  private grow(needed: number): void {
    this.checkSize();
    const size = Math.min(2 * needed, Math.max(needed, MAX_BYTES + 1e6));
    this.scratch = growScratch(this.scratch, this.at, size + MARGIN);
    this.view = this.scratch.view;
    this.limit = this.scratch.bytes.length - MARGIN;
  }

  /** Writes one byte, over the last comma if `back` is 1. A stream frames its rows with this. */
  punctuate(byte: Byte, back: number): void {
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
