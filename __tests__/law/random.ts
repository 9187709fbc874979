/** A seeded source of choices: a counter, passed through an integer hash. */
export class Random {
  private count = 0;

  constructor(private readonly seed: number) {}

  below(limit) {
    let bits = Math.imul(this.seed, 0x9e3779b1) + Math.imul(++this.count, 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** From `least` to `most` results of `make`. */
  some(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  /** Calls one of `[weight, make]`. A weight of `false` or `undefined` rules its choice out. */
  weighted(...choices) {
    let left = this.below(choices.reduce((sum, [weight]) => sum + (weight || 0), 0));
    return choices.find(([weight]) => (left -= weight || 0) < 0)[1]();
  }
}
