/** Numbers, of which the smallest can be taken in O(log n). */
export class MinHeap {
  readonly #values: number[] = [];

  /** The smallest number, or `Infinity` when there is none. */
  get min(): number {
    return this.#at(0);
  }

  add(value: number): void {
    let index = this.#values.length;
    while (index > 0 && this.#at((index - 1) >> 1) > value) {
      const parent = (index - 1) >> 1;
      this.#values[index] = this.#at(parent);
      index = parent;
    }
    this.#values[index] = value;
  }

  removeMin(): void {
    const last = this.#values.pop();
    if (last === undefined || this.#values.length === 0) return;
    let index = 0;
    for (;;) {
      const left = 2 * index + 1;
      const child = this.#at(left + 1) < this.#at(left) ? left + 1 : left;
      if (this.#at(child) >= last) break;
      this.#values[index] = this.#at(child);
      index = child;
    }
    this.#values[index] = last;
  }

  #at(index: number): number {
    return this.#values[index] ?? Infinity;
  }
}
