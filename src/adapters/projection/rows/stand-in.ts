// Takes a relation's place in a row when only some of its rows, or only numbers, were fetched.
import type { AnyObject } from '../../../runtime/core/kinds.js';
import { badArgument } from '../refusals.js';
import { listOf } from '../table.js';
import type { Choice, ListMethod } from './choice.js';
import type { Callback } from './probes.js';

/** What the stand-ins for one relation share, in one call. */
export interface Chosen extends Choice {
  dto: string;
  path: string[];
  /** Whether the tests still compare with the values that went to the database. */
  isCurrent(): boolean;
}

const NOT_WHOLE =
  'this relation was fetched only as far as the DTO needs it. To use all of its rows, name it in also';

const CHANGED =
  'the context changed after the query, which chose these rows by it. Change it before the query, or ' +
  'name the relation in also';

/** It is no array, so that a use which was not foreseen fails, and does not see part of the list as all of it. */
export class StandIn {
  [index: number]: unknown;
  readonly #chosen: Chosen;
  readonly #parent: AnyObject;
  readonly #head: unknown[];
  readonly #matches: unknown[];

  constructor(chosen: Chosen, parent: AnyObject) {
    const { head, matches } = chosen;
    this.#chosen = chosen;
    this.#parent = parent;
    this.#head = listOf(head && parent[head.key]);
    this.#matches = listOf(matches && parent[matches.key]);
    if (head) Object.assign(this, this.#head);
  }

  get length(): number {
    const { length } = this.#chosen;
    return length ? Number(this.#parent[length.key]) : this.#refuse(NOT_WHOLE);
  }

  at(index: number): unknown {
    this.#checkCurrent();
    return this.#head.at(index);
  }

  slice(start?: number, end?: number): unknown[] {
    this.#checkCurrent();
    return this.#head.slice(start, end);
  }

  some(test: Callback): boolean {
    const found = this.#lookAt('some', test);
    return typeof found === 'number' ? found > 0 : found.some(test);
  }

  every(test: Callback): boolean {
    const found = this.#lookAt('every', test);
    return typeof found === 'number' ? found === 0 : found.every(test);
  }

  find(test: Callback): unknown {
    return listOf(this.#lookAt('find', test)).find(test);
  }

  filter(test: Callback): { length: number } {
    const found = this.#lookAt('filter', test);
    return typeof found === 'number' ? { length: found } : found.filter(test);
  }

  toJSON(): never {
    return this.#refuse(NOT_WHOLE);
  }

  /** The rows to run a test on, or the number of rows that decide it. */
  #lookAt(method: ListMethod, test: Callback): unknown[] | number {
    this.#checkCurrent();
    const known = this.#chosen.methods.get(method);
    if (!known) return this.#matches;
    const index = known.recognize(test);
    if (index < 0) this.#refuse(NOT_WHOLE);
    const answer = known.answers[index];
    if (!answer) return this.#matches;
    const number = Number(this.#parent[answer.tally.key]);
    // Any item makes it throw, just as the first real one would.
    return answer.throws ? (number > 0 ? [{}] : []) : number;
  }

  #checkCurrent(): void {
    if (!this.#chosen.isCurrent()) this.#refuse(CHANGED);
  }

  #refuse(reason: string): never {
    throw badArgument(`${this.#chosen.path.join('.')}: ${reason}`, this.#chosen.dto);
  }
}
