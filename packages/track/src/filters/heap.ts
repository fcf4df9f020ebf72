/** A heap's entry, which knows its place, so that it can be removed from the middle. */
export interface Entry {
  value: number;
  heap: Heap | undefined;
  index: number;
}

/** A binary heap: the least value is on top for `order` 1, and the greatest for −1. */
export class Heap {
  readonly #entries: Entry[] = [];
  readonly #order: number;

  constructor(order: 1 | -1) {
    this.#order = order;
  }

  get size(): number {
    return this.#entries.length;
  }

  /** Only for a heap that is not empty. */
  get top(): Entry {
    return this.#entries[0] as Entry;
  }

  add(entry: Entry): void {
    entry.heap = this;
    this.#settle(entry, this.#entries.push(entry) - 1);
  }

  remove(entry: Entry): Entry {
    const last = this.#entries.pop() as Entry;
    if (last !== entry) this.#settle(last, entry.index);
    return entry;
  }

  /** Puts an entry into the gap at `index`, and moves it up or down to where it belongs. */
  #settle(entry: Entry, index: number): void {
    const entries = this.#entries;
    while (index > 0) {
      const parent = entries[(index - 1) >> 1] as Entry;
      if (!this.#isAbove(entry, parent)) break;
      index = this.#move(parent, index);
    }
    for (let left = 2 * index + 1; left < entries.length; left = 2 * index + 1) {
      let child = entries[left] as Entry;
      if (left + 1 < entries.length && this.#isAbove(entries[left + 1] as Entry, child))
        child = entries[left + 1] as Entry;
      if (!this.#isAbove(child, entry)) break;
      index = this.#move(child, index);
    }
    this.#move(entry, index);
  }

  #isAbove(a: Entry, b: Entry): boolean {
    return a.value * this.#order < b.value * this.#order;
  }

  /** Returns the place that the entry leaves. */
  #move(entry: Entry, to: number): number {
    const from = entry.index;
    this.#entries[to] = entry;
    entry.index = to;
    return from;
  }
}
