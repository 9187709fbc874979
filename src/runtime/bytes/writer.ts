import { Key } from '../core/key.js';
import type { AnyObject } from '../core/kinds.js';
import type { Definition, DirectOut } from '../core/protocol.js';
import type { Contents } from '../walk/contents.js';
import { contentsOf } from '../walk/holder.js';
import type { InlineList } from '../walk/inline-list.js';
import { convert } from '../walk/values.js';
import { type Waiter, Walker } from '../walk/walker.js';
import { Byte } from './ascii.js';
import { toIsoString, writeDate } from './dates.js';
import { knownKey, writeKey } from './keys.js';
import { writeNumber } from './numbers.js';
import { Sink } from './sink.js';
import { writeWord } from './words.js';

const ROOT = new Key([]);

/** Is offered each list of models once its first one is written, and returns whether it took the rest. */
export interface Relief {
  takes(writer: Writer, models: readonly unknown[], definition: Definition, context: unknown): boolean;
}

/** Walks a result into UTF-8. */
export class Writer extends Walker<true> implements DirectOut {
  readonly sink = new Sink(this);
  /** The key of the field in hand, which remembers how its value began last time. */
  private parent = ROOT;
  relief: Relief | undefined = undefined;
  /** Whether it has met what is much sooner written than built as data: a date, or an object of no known shape. */
  hasCostlyData = false;

  constructor(waiter?: Waiter) {
    super(toIsoString, waiter);
  }

  open(): boolean {
    if (!this.takesEveryField()) return false;
    this.openLiteral(0);
    this.sink.begin(Byte.OpenObject);
    return true;
  }

  fields(key: Key, ...values: unknown[]): void {
    const { sink } = this;
    let { at, view } = sink;
    for (let index = 0; index < values.length; index++, key = key.following) {
      const value = values[index];
      if (value === undefined) continue;
      if (at + key.size > sink.limit) {
        sink.at = at;
        sink.reserveFor(key);
        ({ at, view } = sink);
      }
      const start = writeKey(view, at, key);
      // This is `short`, which V8 would not inline, in the loop where most of the time goes.
      if (typeof value === 'string') at = sink.string(view, start, value);
      else if (typeof value === 'number') at = writeNumber(view, start, value);
      else at = writeWord(view, start, value);
      if (at !== 0) continue;
      sink.at = start;
      this.longField(key, value);
      ({ at, view } = sink);
    }
    sink.at = at;
  }

  /** Its name for a single value. A method would take a frame at every level of nesting. */
  get field(): Writer['fields'] {
    return this.fields;
  }

  /** A field's value that is not short. It is apart from `fields`, so that V8 can inline all that is left there. */
  private longField(key: Key, value: unknown): void {
    const { sink } = this;
    if (typeof value === 'string') {
      sink.text(value);
      return;
    }
    const contents = contentsOf(value);
    const end = contents === undefined ? writeDate(sink.view, sink.at, value) : 0;
    this.parent = key;
    if (end !== 0) {
      sink.at = end;
      this.hasCostlyData = true;
    } else if (contents !== undefined && contents.isOneModel) {
      this.nestedDto(key, contents);
    } else if (this.fieldValue(key, value, contents) === undefined) {
      this.takeBack(key.size);
    }
  }

  /** What `fieldValue` would do, without the steps for other kinds of wrapper. */
  private nestedDto(key: Key, contents: Contents): void {
    const { definition } = this;
    this.descend(key);
    contents.prepare(this);
    try {
      contents.visitRow(this, contents.source);
    } catch (error) {
      this.fail(error);
    }
    this.definition = definition;
    this.selection = undefined;
    this.ascend(key);
  }

  /** Unwrites the key of a value that turned out to be omitted. */
  private takeBack(size: number): void {
    if (this.failure === undefined) this.sink.at -= size;
  }

  openField(key: Key): void {
    const { sink } = this;
    this.openLiteral(key.path.length);
    sink.reserveFor(key);
    sink.at = writeKey(sink.view, sink.at, key);
    sink.begin(Byte.OpenObject);
  }

  close(): this {
    this.sink.end(Byte.CloseObject);
    return this;
  }

  data(_key: Key, value: unknown): unknown {
    return value;
  }

  protected made(dto: unknown): true | undefined {
    return dto === this || undefined;
  }

  /** Writes a value whose JSON is short and cannot fail, where there is room. Returns 0 for any other. */
  private short(at: number, value: unknown): number {
    const { sink } = this;
    const { view } = sink;
    if (typeof value === 'string') return sink.string(view, at, value);
    if (typeof value === 'number') return writeNumber(view, at, value);
    return writeWord(view, at, value) || writeDate(view, at, value);
  }

  value(value: unknown): true | undefined {
    const { sink } = this;
    sink.reserve(0);
    const end = this.short(sink.at, value);
    if (end === 0) return typeof value === 'string' ? sink.text(value) : convert(this, value);
    sink.at = end;
    return true;
  }

  raw(json: { rawJSON: string }): true | undefined {
    // A stream may parse this text again, which would round the number. A promise's value skips that.
    if (this.waiter) return this.promise(json);
    return this.sink.raw(json.rawJSON);
  }

  protected inline({ items, write }: InlineList, firstKey: Key): true {
    const { sink } = this;
    this.enter(items);
    sink.begin(Byte.OpenList);
    for (let index = 0; index < items.length && this.failure === undefined; index++) {
      this.key = index;
      const item = items[index];
      if (item === undefined) {
        this.value(null);
        continue;
      }
      this.openLiteral(0);
      sink.begin(Byte.OpenObject);
      write(this, firstKey, item);
      sink.end(Byte.CloseObject);
    }
    return this.finish(items, Byte.CloseList);
  }

  array(items: readonly unknown[], definition?: Definition, context?: unknown): true {
    const { length } = items;
    const { parent } = this;
    this.enter(items);
    this.sink.begin(Byte.OpenList);
    for (let index = 0; index < length && this.failure === undefined; index++) {
      this.key = index;
      if (this.parent !== parent) this.parent = parent;
      const item = items[index];
      if (definition !== undefined) {
        this.model(definition, item, context);
        if (index === 0 && this.relief?.takes(this, items, definition, context)) break;
      } else {
        // Skipping `value` for a container saves a frame at each level.
        const isContainer = typeof item === 'object' && item !== null && !(item instanceof Date);
        if ((isContainer ? convert(this, item) : this.value(item)) === undefined) this.value(null);
      }
    }
    return this.finish(items, Byte.CloseList);
  }

  object(object: AnyObject): true {
    const { sink, selection, parent } = this;
    let previous: Key | undefined;
    // An envelope, which is walked once, does not count.
    if (this.depth > 0) this.hasCostlyData = true;
    this.enter(object);
    sink.begin(Byte.OpenObject);
    for (const name of Object.keys(object)) {
      if (this.failure !== undefined) break;
      if (selection !== undefined && !this.keeps(selection, object, name)) continue;
      this.key = name;
      const value = object[name];
      // Objects in one place mostly have the same keys in the same order, so the last time is a good guess.
      let key = previous === undefined ? parent.first : previous.next;
      if (key === undefined || key.name !== name) {
        key = knownKey(name);
        if (previous) previous.next = key;
        else parent.first = key;
      }
      if (key === undefined || !this.isClear(key)) {
        this.entry(name, value);
        continue;
      }
      previous = key;
      if (sink.at + key.size > sink.limit) sink.reserveFor(key);
      const start = writeKey(sink.view, sink.at, key);
      const end = this.short(start, value);
      sink.at = end === 0 ? start : end;
      if (end !== 0) continue;
      this.parent = key;
      if (typeof value === 'string') sink.text(value);
      else if (convert(this, value) === undefined) this.takeBack(key.size);
    }
    this.selection = selection;
    return this.finish(object, Byte.CloseObject);
  }

  entries(entries: AnyObject, definition?: Definition, context?: unknown): true {
    const { selection, parent } = this;
    this.enter(entries);
    this.sink.begin(Byte.OpenObject);
    for (const name of Object.keys(entries)) {
      if (this.failure !== undefined) break;
      if (selection && !definition && !this.keeps(selection, entries, name)) continue;
      this.key = name;
      this.parent = parent;
      if (definition) {
        this.sink.name(name);
        this.model(definition, entries[name], context);
      } else {
        this.entry(name, entries[name]);
      }
    }
    this.selection = selection;
    return this.finish(entries, Byte.CloseObject);
  }

  /** A property whose name is not kept as a `Key`. */
  private entry(name: string, value: unknown): void {
    if (this.withholds(name, value)) return;
    const size = this.sink.name(name);
    if (this.value(value) === undefined) this.takeBack(size);
  }

  private finish(container: object, bracket: Byte): true {
    if (this.failure !== undefined) this.drop(container);
    this.leave();
    return this.sink.end(bracket);
  }
}
