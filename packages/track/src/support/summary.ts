/** What the rounded `sum` of `a` and `b` has lost (Knuth's two-sum). */
export function roundingOf(sum: number, a: number, b: number): number {
  const bPart = sum - a;
  return a - (sum - bPart) + (b - bPart);
}

/** A sum with its lost part put back. After an overflow the lost part is `NaN`, and is left out. */
export const corrected = (sum: number, lost: number): number => (Number.isNaN(lost) ? sum : sum + lost);

/** The mean, kept between the extremes: rounding alone would make that of three 0.1s greater than 0.1. */
export function meanOf(total: number, count: number, min: number, max: number): number {
  const mean = total / count;
  return mean < min ? min : mean > max ? max : mean;
}

/** Running statistics of the numbers added so far. */
export class Summary {
  count = 0;
  min = Infinity;
  max = -Infinity;
  sum = 0;
  /** What rounding has taken from `sum`. */
  lost = 0;
  /** The mean's distance from `pivot`. */
  offset = 0;
  /** The sum of squared distances from the mean. */
  squares = 0;
  /** One of the numbers. Welford's method on distances from it stays precise for a small spread far from 0. */
  pivot = 0;

  add(value: number): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    const sum = this.sum + value;
    this.lost += roundingOf(sum, this.sum, value);
    this.sum = sum;
    const shifted = value - this.pivot;
    const deviation = shifted - this.offset;
    this.offset += deviation / ++this.count;
    this.squares += deviation * (shifted - this.offset);
  }

  restart(pivot: number): void {
    this.count = this.sum = this.lost = this.offset = this.squares = 0;
    this.min = Infinity;
    this.max = -Infinity;
    this.pivot = pivot;
  }
}
