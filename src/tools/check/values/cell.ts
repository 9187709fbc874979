import type TS from 'typescript';
import { remember } from './memo.js';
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
  private readonly all: Entry[] = [];
  private readonly slots = new Map<Thing, Slot[]>();
  private readonly parts = new Map<string, Cell>();
  private lastRead = -1;

  constructor(private readonly progress: Progress) {}

  add(value: Value, slot: Slot = {}): void {
    this.progress.spend(value.length);
    for (const thing of value) {
      const slots = this.slots.get(thing) ?? [];
      const isSame = ({ key, writer, allBut }: Slot): boolean =>
        key === slot.key && writer === slot.writer && allBut?.length === slot.allBut?.length;
      if (slots.some(isSame)) continue;
      this.slots.set(thing, [...slots, slot]);
      this.all.push({ ...slot, thing });
      this.progress.isStale ||= this.lastRead === this.progress.pass;
    }
  }

  /** For what is put into a foreign object's field, which each read of that field must find. */
  part(key: string): Cell {
    return remember(this.parts, key, () => new Cell(this.progress));
  }

  entries(): Entry[] {
    this.noteRead();
    return [...this.all];
  }

  read(): Value {
    this.noteRead();
    return [...this.slots.keys()];
  }

  private noteRead(): void {
    this.lastRead = this.progress.pass;
    this.progress.spend(this.all.length);
  }
}
