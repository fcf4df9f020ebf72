/** Seeded choices. The fuzzer makes millions of cases, and this is many times quicker than an arbitrary. */
export class Random {
  #state: number;

  constructor(seed: number, caseNumber: number) {
    this.#state = Math.imul(seed, 0x2c1b3c6d) ^ Math.imul(caseNumber + 1, 0x297a2d39);
  }

  /** An integer from 0 up to, but not with, `bound`. */
  below(bound: number): number {
    let mixed = (this.#state = (this.#state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  /** From `min` to `max` results of `make`. */
  several<T>(min: number, max: number, make: () => T): T[] {
    return Array.from({ length: min + this.below(max - min + 1) }, make);
  }
}
