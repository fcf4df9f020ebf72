import { Ring } from "./ring.js";

/**
 * The sum of a queue of numbers, in amortised O(1). Nothing is ever subtracted, so a number that has left leaves no
 * rounding error behind: each cell of the older part holds the sum from itself to that part's end.
 */
export class SlidingSum {
  readonly #cells = new Ring();
  #olderSize = 0;
  #newerSum = 0;

  get size(): number {
    return this.#cells.size;
  }

  get total(): number {
    return this.#olderSize > 0 ? this.#cells.get(0) + this.#newerSum : this.#newerSum;
  }

  push(value: number): void {
    this.#cells.push(value);
    this.#newerSum += value;
  }

  /** Removes the `count` oldest numbers. */
  drop(count: number): void {
    const cells = this.#cells;
    cells.drop(count);
    this.#olderSize -= count;
    if (this.#olderSize >= 0) return;
    for (let i = cells.size - 2; i >= 0; i--) cells.set(i, cells.get(i) + cells.get(i + 1));
    this.#olderSize = cells.size;
    this.#newerSum = 0;
  }
}
