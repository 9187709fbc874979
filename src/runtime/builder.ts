import type { Key } from './bytes/keys.js';
import type { Definition } from './definition.js';
import { convertField } from './fields.js';
import type { InlineList } from './inline-list.js';
import { type AnyObject, isObject, setOwn } from './kinds.js';
import { CONTAINER_BYTES, MAX_BYTES, VALUE_BYTES } from './limits.js';
import { convert } from './values.js';
import { IS_RECORD, Walker } from './walker.js';

/** Walks a result into plain JSON data that shares nothing with the model. */
export class Builder extends Walker {
  size = 0;
  /** The most that printing will add to each line, for each level. */
  indent = 0;
  /** Whether the data has fields that are `undefined`, which `JSON.stringify` leaves out by itself. */
  hasOmitted = false;
  /** Whether what a compiled function is about to return is already data. */
  #isConverting = false;

  value(value: unknown): unknown {
    this.size += typeof value === 'string' ? VALUE_BYTES + value.length : VALUE_BYTES;
    if (typeof value === 'string' || value === null || value === true || value === false) return value;
    // Adding 0 turns -0 into 0, as printing it does.
    return typeof value === 'number' ? (Number.isFinite(value) ? value + 0 : null) : convert(this, value);
  }

  raw(json: { rawJSON: string }): unknown {
    return json;
  }

  inline(list: InlineList): unknown[] {
    return list.toData(this);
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

  object(object: AnyObject, definition?: Definition, context?: unknown): AnyObject {
    const { selection } = this;
    const filter = this.filterFor(object, definition);
    const data: AnyObject = {};
    this.enter(object);
    for (const key in object) {
      if (this.failure !== undefined) break;
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      if (filter && !this.keeps(filter, object, key)) continue;
      this.key = key;
      let value = object[key];
      if (definition) value = this.model(definition, value, context);
      else value = isObject(value) ? convert(this, value) : this.value(value);
      if (value !== undefined) setOwn(data, key, value);
      this.charge(key.length);
    }
    if (this.failure) this.drop(object);
    if (this.settlement && (definition || object[IS_RECORD])) data[IS_RECORD] = true;
    this.selection = selection;
    this.charge(CONTAINER_BYTES);
    this.leave();
    return data;
  }

  /** A compiled function's own literal is the data, which saves a copy, unless it must be filtered. */
  open(): boolean {
    if (this.selection === undefined) {
      this.openLiteral(0);
      this.#isConverting = true;
    }
    return false;
  }

  data(key: Key, value: unknown): unknown {
    // What needs no converting is settled here, in few enough words for V8 to inline at every field.
    if (typeof value === 'string') this.size += value.length;
    else if (value !== null && (!Number.isFinite(value) || value === 0)) return this.#dataAt(key, value);
    return value;
  }

  #dataAt(key: Key, value: unknown): unknown {
    if (!this.#isConverting || typeof value === 'boolean') return value;
    let data: unknown;
    if (isObject(value)) {
      this.#isConverting = false;
      data = convertField(this, key, value);
      this.#isConverting = true;
    } else {
      data = this.value(value);
    }
    if (data === undefined) this.hasOmitted = true;
    return data;
  }

  protected made(dto: unknown, { width }: Definition): unknown {
    if (!this.#isConverting) return undefined;
    this.#isConverting = false;
    this.charge(CONTAINER_BYTES + VALUE_BYTES * width);
    return dto;
  }

  charge(bytes: number): void {
    if ((this.size += bytes + this.depth * this.indent) > MAX_BYTES) throw this.refuseGrowth('TOO_LARGE');
  }
}
