const MIN_CAPACITY = 8;

/** A first-in, first-out list of numbers with access by index. Its capacity, a power of two, follows its size. */
export class Ring {
  size = 0;
  private cells = new Float64Array(MIN_CAPACITY);
  private mask = MIN_CAPACITY - 1;
  private head = 0;

  get(index: number): number {
    return this.cells[(this.head + index) & this.mask] as number;
  }

  set(index: number, value: number): void {
    this.cells[(this.head + index) & this.mask] = value;
  }

  push(value: number): void {
    if (this.size > this.mask) this.resize(this.size * 2);
    this.set(this.size++, value);
  }

  /** Removes the `count` oldest numbers. */
  drop(count: number): void {
    this.head = (this.head + count) & this.mask;
    this.size -= count;
    if (this.mask > 1024 && this.size < this.mask >> 3) this.resize(2 ** (33 - Math.clz32(this.size | 256)));
  }

  toArray(): number[] {
    const numbers = [];
    for (let i = 0; i < this.size; i++) numbers.push(this.get(i));
    return numbers;
  }

  private resize(capacity: number): void {
    const cells = new Float64Array(capacity);
    for (let i = 0; i < this.size; i++) cells[i] = this.get(i);
    this.cells = cells;
    this.mask = capacity - 1;
    this.head = 0;
  }
}
