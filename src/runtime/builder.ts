import { toIsoString } from './bytes/dates.js';
import type { Definition } from './definition.js';
import { type AnyObject, isObject, setOwn } from './kinds.js';
import { MAX_BYTES } from './limits.js';
import { convert } from './values.js';
import { IS_RECORD, Walker } from './walker.js';

// What data costs on the heap. Small objects take several times their JSON, so this is what must be capped.
const CONTAINER_BYTES = 48;
const VALUE_BYTES = 8;

/** Walks a result into plain JSON data that shares nothing with the model. */
export class Builder extends Walker {
  size = 0;
  /** Whether the DTO about to be returned is a compiled function's own literal. */
  private isFresh = false;

  value(value: unknown): unknown {
    this.size += VALUE_BYTES;
    if (typeof value === 'string') {
      this.size += value.length;
      return value;
    }
    // Adding 0 turns -0 into 0, as printing it does.
    if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
    return typeof value === 'boolean' || value === null ? value : convert(this, value);
  }

  date(date: Date): unknown {
    return this.value(toIsoString(date));
  }

  raw(json: { rawJSON: string }): unknown {
    return json;
  }

  array(items: readonly unknown[], definition?: Definition, context?: unknown): unknown[] {
    const { length } = items;
    const data: unknown[] = [];
    this.enter(items);
    for (let index = 0; index < length && !this.failure; index++) {
      this.key = index;
      data.push(
        (definition ? this.model(definition, items[index], context) : this.value(items[index])) ?? null,
      );
      this.charge(0);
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
      if (!Object.prototype.hasOwnProperty.call(object, key) || (filter && !this.keeps(filter, object, key)))
        continue;
      this.key = key;
      const value = definition ? this.model(definition, object[key], context) : this.value(object[key]);
      if (value !== undefined) setOwn(data, key, value);
    }
    if (this.settlement && (definition || object[IS_RECORD])) data[IS_RECORD] = true;
    this.selection = selection;
    this.charge(CONTAINER_BYTES);
    this.leave();
    return data;
  }

  open(): boolean {
    this.isFresh = this.selection === undefined;
    return false;
  }

  protected result(dto: unknown): unknown {
    if (!this.isFresh || !isObject(dto)) return this.value(dto);
    this.isFresh = false;
    return this.adopt(dto);
  }

  /** Converts the fields of an object that nothing else holds in place, which is cheaper than a copy. */
  private adopt(dto: AnyObject): AnyObject {
    let hasOmitted = false;
    this.enter();
    for (const key in dto) {
      if (!Object.prototype.hasOwnProperty.call(dto, key)) continue;
      const value = dto[key];
      this.key = key;
      const data = this.value(value);
      if (data === undefined) hasOmitted = true;
      if (data !== value || value === 0) dto[key] = data;
    }
    this.charge(CONTAINER_BYTES);
    this.leave();
    return hasOmitted ? withoutOmitted(dto) : dto;
  }

  charge(bytes: number): void {
    if ((this.size += bytes) > MAX_BYTES) throw this.refuseGrowth('TOO_LARGE');
  }
}

function withoutOmitted(dto: AnyObject): AnyObject {
  const data: AnyObject = {};
  for (const key of Object.keys(dto)) if (dto[key] !== undefined) setOwn(data, key, dto[key]);
  return data;
}
