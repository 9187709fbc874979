import type TS from 'typescript';
import { remember } from '../../memo.js';
import type { Thing, Value } from './things.js';

/** How a value is held. */
export interface Slot {
  /** Absent for an item, a variable's value, or a key that the code does not show. */
  key?: string | undefined;
  /** The field, spread or assignment that put it there. */
  writer?: TS.Node | undefined;
  /** It can be read and is never written out: a `#private` field, or a member of a class. */
  isHidden?: boolean;
  /** It is a spread: the holder has each of the value's fields but these. */
  allBut?: readonly string[];
}

export interface Entry extends Slot {
  thing: Thing;
}

/** Tells whether something has grown since it was read, so that what was made of it is out of date. */
export interface Progress {
  pass: number;
  isStale: boolean;
  spend(steps: number): void;
}

/** All that a variable or an object ever holds. It only grows, so the order of statements plays no part. */
export class Cell {
  /** The keys that were written. One that only ever holds `null` has no entry. */
  readonly keys = new Set<string | undefined>();
  private readonly all: Entry[] = [];
  private readonly slots = new Map<Thing, Map<TS.Node | undefined, Slot[]>>();
  private readonly byKey = new Map<string | undefined, Entry[]>();
  private readonly parts = new Map<string, Cell>();
  private things: Value | undefined;
  private lastRead = -1;

  constructor(private readonly progress: Progress) {}

  add(value: Value, slot: Slot = {}): void {
    this.progress.spend(value.length);
    for (const thing of value) {
      if (!this.slots.has(thing)) this.things = undefined;
      const slots = remember(
        remember(this.slots, thing, () => new Map<TS.Node | undefined, Slot[]>()),
        slot.writer,
        () => [],
      );
      if (slots.some(({ key, allBut }) => key === slot.key && allBut?.length === slot.allBut?.length))
        continue;
      slots.push(slot);
      const entry = { ...slot, thing };
      this.all.push(entry);
      remember(this.byKey, slot.key, () => []).push(entry);
      this.progress.isStale ||= this.lastRead === this.progress.pass;
    }
  }

  /** For what is put into a foreign object's field, which each read of that field must find. */
  part(key: string): Cell {
    return remember(this.parts, key, () => new Cell(this.progress));
  }

  /** With a key, only those that may stand under it. */
  entries(key?: string): Entry[] {
    const { all, byKey, progress } = this;
    const entries =
      key === undefined ? [...all] : [...(byKey.get(key) ?? []), ...(byKey.get(undefined) ?? [])];
    this.lastRead = progress.pass;
    progress.spend(entries.length);
    return entries;
  }

  read(): Value {
    this.lastRead = this.progress.pass;
    return (this.things ??= [...this.slots.keys()]);
  }
}
