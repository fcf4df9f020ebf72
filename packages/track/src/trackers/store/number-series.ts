import type { NumberStats } from "../../numbers/min-max-avg.js";
import { Ring } from "../../support/ring.js";
import { corrected, meanOf, roundingOf, Summary } from "../../support/summary.js";
import type { Series } from "./types.js";

// The cells of a row: the fields of one `Summary`.
const MIN = 0;
const MAX = 1;
const SUM = 2;
const LOST = 3;
const OFFSET = 4;
const SQUARES = 5;
const ROW = 6;

/**
 * A queue of numbers with statistics in amortised O(1). It has two parts: the newer has a running summary, and the older
 * has a row for each of its numbers that summarises from there to the part's end. When the older part runs out, all that
 * is left becomes the older part. Nothing is ever subtracted, so a spike that has left leaves no rounding error behind.
 */
export class NumberSeries implements Series<number> {
  /** Every number, unless only the first and the last are stored. */
  readonly #all: Ring | undefined;
  readonly #newer = new Summary();
  /** Row n summarises the newest n numbers of the older part. */
  #rows = new Float64Array(0);
  #olderSize = 0;
  #first = NaN;
  #last = NaN;

  constructor(storesAll: boolean) {
    if (storesAll) this.#all = new Ring();
  }

  get #count(): number {
    return this.#olderSize + this.#newer.count;
  }

  get first(): number | undefined {
    return this.#count === 0 ? undefined : (this.#all?.get(0) ?? this.#first);
  }

  get last(): number | undefined {
    return this.#count === 0 ? undefined : this.#last;
  }

  get stats(): NumberStats {
    const newer = this.#newer;
    const count = this.#count;
    let { min, max, sum, lost } = newer;
    if (this.#olderSize > 0) {
      min = Math.min(min, this.#older(MIN));
      max = Math.max(max, this.#older(MAX));
      sum += this.#older(SUM);
      lost += this.#older(LOST) + roundingOf(sum, newer.sum, this.#older(SUM));
    } else if (count === 0) min = max = NaN;
    const total = corrected(sum, lost);
    return { total, min, max, avg: meanOf(total, count, min, max) };
  }

  get variance(): number {
    const newer = this.#newer;
    const count = this.#count;
    let { squares } = newer;
    if (this.#olderSize > 0) {
      // Chan's rule for joining two parts, which share a pivot.
      const gap = newer.offset - this.#older(OFFSET);
      squares += this.#older(SQUARES) + (gap * gap * this.#olderSize * newer.count) / count;
    }
    // Only an overflow makes the squares negative or NaN.
    return squares >= 0 ? squares / count : Infinity;
  }

  toArray(): number[] {
    return this.#all?.toArray() ?? [this.#first, this.#last].slice(0, this.#count);
  }

  push(value: number): void {
    if (this.#count === 0) this.#first = this.#newer.pivot = value;
    this.#last = value;
    this.#all?.push(value);
    this.#newer.add(value);
  }

  drop(count: number): void {
    if (this.#all === undefined) {
      const keepsLast = count === 1 && this.#count > 1;
      this.clear();
      if (keepsLast) this.push(this.#last);
      return;
    }
    this.#all.drop(count);
    this.#olderSize -= count;
    if (this.#olderSize <= 0) this.#makeAllOlder(this.#all);
  }

  clear(): void {
    if (this.#all) this.drop(this.#all.size);
    else this.#newer.restart(0);
  }

  #older(cell: number): number {
    return this.#rows[this.#olderSize * ROW + cell] as number;
  }

  #makeAllOlder(all: Ring): void {
    const cells = (all.size + 1) * ROW;
    if (cells > this.#rows.length || cells + 1024 < this.#rows.length / 8) {
      this.#rows = new Float64Array(Math.ceil(cells * 1.25));
    }
    const rows = this.#rows;
    const summary = this.#newer;
    // The newest number is the last of this part to leave, so the pivot is always one of the stored numbers.
    summary.restart(this.#last);
    for (let index = all.size - 1, row = ROW; index >= 0; index--, row += ROW) {
      summary.add(all.get(index));
      rows[row + MIN] = summary.min;
      rows[row + MAX] = summary.max;
      rows[row + SUM] = summary.sum;
      rows[row + LOST] = summary.lost;
      rows[row + OFFSET] = summary.offset;
      rows[row + SQUARES] = summary.squares;
    }
    summary.restart(this.#last);
    this.#olderSize = all.size;
  }
}
