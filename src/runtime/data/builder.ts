import type { Key } from '../core/key.js';
import { type AnyObject, isObject, lengthOf, setOwn } from '../core/kinds.js';
import { CONTAINER_BYTES, MAX_BYTES, MAX_DEPTH, VALUE_BYTES } from '../core/limits.js';
import type { Definition } from '../core/protocol.js';
import { markedData } from '../walk/collections.js';
import { contentsOf } from '../walk/holder.js';
import type { InlineList } from '../walk/inline-list.js';
import { convert } from '../walk/values.js';
import { Walker } from '../walk/walker.js';

/** Walks a result into plain JSON data that shares nothing with the model. */
export class Builder extends Walker {
  /** About how much memory the data takes. */
  size = 0;
  /** The most that printing will add to each line, for each level. */
  indent = 0;
  /** Whether the data has fields that are `undefined`, which `JSON.stringify` leaves out by itself. */
  hasOmitted = false;
  /** Whether what a compiled function is about to return is already data. */
  private isConverting = false;

  value(value: unknown): unknown {
    this.size += typeof value === 'string' ? VALUE_BYTES + lengthOf(value) : VALUE_BYTES;
    if (typeof value === 'string' || value === null || value === true || value === false) return value;
    // Adding 0 turns -0 into 0, as printing it does.
    return typeof value === 'number' ? (Number.isFinite(value) ? value + 0 : null) : convert(this, value);
  }

  raw(json: { rawJSON: string }): unknown {
    return json;
  }

  array(items: readonly unknown[], definition?: Definition, context?: unknown): unknown[] {
    const { length } = items;
    // Made at full length, as `map` does, unless that length may be a sparse array's.
    const data = new Array<unknown>(length < 1e6 ? length : 0);
    this.enter(items);
    for (let index = 0; index < length && this.failure === undefined; index++) {
      this.key = index;
      if (definition === undefined) {
        data[index] = this.value(items[index]) ?? null;
        this.charge(0);
      } else {
        data[index] = this.model(definition, items[index], context);
      }
    }
    if (this.failure) this.drop(items);
    this.charge(CONTAINER_BYTES);
    this.leave();
    return data;
  }

  entries(entries: AnyObject, definition?: Definition, context?: unknown): AnyObject {
    // Only the data of a snapshot, which has a waiter, is walked again.
    const data = this.waiter ? markedData(definition ? 'Record' : 'Map') : {};
    return this.object(entries, data, definition, context);
  }

  /** With a definition the values are a Record's models, whose keys are neither selected nor guarded. */
  object(object: AnyObject, data: AnyObject = {}, definition?: Definition, context?: unknown): AnyObject {
    const { selection } = this;
    this.enter(object);
    for (const name of Object.keys(object)) {
      if (this.failure !== undefined) break;
      if (selection && !definition && !this.keeps(selection, object, name)) continue;
      this.key = name;
      let value = object[name];
      if (definition) value = this.model(definition, value, context);
      else if (this.withholds(name, value)) continue;
      else value = isObject(value) ? convert(this, value) : this.value(value);
      if (value !== undefined) setOwn(data, name, value);
      this.charge(lengthOf(name));
    }
    if (this.failure) this.drop(object);
    this.selection = selection;
    this.charge(CONTAINER_BYTES);
    this.leave();
    return data;
  }

  /** Nothing else holds the items, so they need no copy if each value is one that JSON keeps as it is. */
  protected inline({ items }: InlineList): unknown[] {
    if (this.depth + 2 > MAX_DEPTH || this.indent > 0) return this.array(items);
    let size = CONTAINER_BYTES;
    for (const item of items) {
      if (item === undefined) return this.array(items);
      size += CONTAINER_BYTES;
      for (const name in item) {
        const value = item[name];
        size += typeof value === 'string' ? VALUE_BYTES + lengthOf(value) : VALUE_BYTES;
        if (typeof value === 'string' || value === null || value === true || value === false) continue;
        if (value === undefined) this.hasOmitted = true;
        else if (!Number.isFinite(value) || Object.is(value, -0)) return this.array(items);
      }
    }
    this.charge(size);
    return items;
  }

  /** A compiled function's own literal is the data, which saves a copy, unless it must be filtered. */
  open(): boolean {
    this.betweenFields();
    // Near the limit, the literals inside it must be counted. There are no more of them than keys.
    this.isConverting = this.takesEveryField() && this.depth + this.definition.keyCount < MAX_DEPTH;
    return false;
  }

  data(key: Key, value: unknown): unknown {
    // What needs no converting is settled here, in few enough words for V8 to inline at every field.
    if (typeof value === 'string') this.size += lengthOf(value);
    else if (value !== null && (!Number.isFinite(value) || value === 0)) return this.dataAt(key, value);
    return value;
  }

  private dataAt(key: Key, value: unknown): unknown {
    if (!this.isConverting || typeof value === 'boolean') return value;
    this.isConverting = false;
    const data = isObject(value)
      ? (this.isoString(value) ?? this.fieldValue(key, value, contentsOf(value)))
      : this.value(value);
    this.isConverting = true;
    if (data === undefined) this.hasOmitted = true;
    return data;
  }

  protected made(dto: unknown, { keyCount }: Definition): unknown {
    if (!this.isConverting) return undefined;
    this.isConverting = false;
    this.charge(CONTAINER_BYTES + VALUE_BYTES * keyCount);
    return dto;
  }

  charge(bytes: number): void {
    if ((this.size += bytes + this.depth * this.indent) > MAX_BYTES) throw this.refuseGrowth('TOO_LARGE');
  }
}
