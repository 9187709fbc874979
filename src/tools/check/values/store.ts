import type TS from 'typescript';
import { remember } from './memo.js';
import type { Value, Values } from './value.js';

/** How a value is held. */
export interface Slot {
  /** Absent for an item, a variable's value, or a key that the code does not show. */
  key?: string | undefined;
  /** The field, spread or assignment that put it there. */
  site?: TS.Node | undefined;
  /** It can be read and is never written out: a `#private` field, or a member of a class. */
  isHidden?: boolean;
  /** It is a spread: the holder has each of the value's fields but these. */
  allBut?: readonly string[];
}

export interface Entry extends Slot {
  value: Value;
}

/** Tells whether something has grown since it was read, so that what was made of it is out of date. */
export interface Progress {
  pass: number;
  isStale: boolean;
  spend(steps: number): void;
}

/** All that a variable or an object ever holds. It only grows, so the order of statements plays no part. */
export class Store {
  private readonly all: Entry[] = [];
  private readonly slots = new Map<Value, Slot[]>();
  private readonly parts = new Map<string, Store>();
  private lastRead = -1;

  constructor(private readonly progress: Progress) {}

  add(values: Values, slot: Slot = {}): void {
    this.progress.spend(values.length);
    for (const value of values) {
      const slots = this.slots.get(value) ?? [];
      const isSame = ({ key, site, allBut }: Slot): boolean =>
        key === slot.key && site === slot.site && allBut?.length === slot.allBut?.length;
      if (slots.some(isSame)) continue;
      this.slots.set(value, [...slots, slot]);
      this.all.push({ ...slot, value });
      this.progress.isStale ||= this.lastRead === this.progress.pass;
    }
  }

  /** For what is put into a foreign object's field, which each read of that field must find. */
  part(key: string): Store {
    return remember(this.parts, key, () => new Store(this.progress));
  }

  entries(): Entry[] {
    this.noteRead();
    return [...this.all];
  }

  values(): Values {
    this.noteRead();
    return [...this.slots.keys()];
  }

  private noteRead(): void {
    this.lastRead = this.progress.pass;
    this.progress.spend(this.all.length);
  }
}
