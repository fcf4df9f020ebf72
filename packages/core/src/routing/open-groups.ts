export interface OpenGroup {
  readonly key: unknown;
  readonly items: unknown[];
  readonly deadline: number;
  older?: OpenGroup;
  newer?: OpenGroup;
}

/** Groups by key, oldest first. They are linked because finding a `Map`'s first entry slows down with each deletion. */
export class OpenGroups {
  oldest: OpenGroup | undefined;
  /** How many items all groups hold together. */
  itemCount = 0;
  #newest: OpenGroup | undefined;
  readonly #byKey = new Map<unknown, OpenGroup>();

  /** Adds an item to its group; `deadline` counts only for a new group. */
  add(key: unknown, item: unknown, deadline: number): OpenGroup {
    let group = this.#byKey.get(key);
    if (!group) {
      group = { key, items: [], deadline, older: this.#newest, newer: undefined };
      if (this.#newest) this.#newest.newer = group;
      this.oldest ??= group;
      this.#newest = group;
      this.#byKey.set(key, group);
    }
    group.items.push(item);
    this.itemCount++;
    return group;
  }

  remove({ key, items, older, newer }: OpenGroup): void {
    this.#byKey.delete(key);
    this.itemCount -= items.length;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
  }
}
