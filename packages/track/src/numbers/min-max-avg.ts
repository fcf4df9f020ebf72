import { checkIterable, isUsable } from "../support/checks.js";
import { corrected, meanOf, Summary } from "../support/summary.js";

/** The statistics of some numbers. Of none, `total` is 0 and the others are `NaN`. */
export interface NumberStats {
  /** The sum. */
  total: number;
  /** The least number. */
  min: number;
  /** The greatest number. */
  max: number;
  /** The arithmetic mean. */
  avg: number;
}

/**
 * Gives the statistics of any number of numbers in one pass, skipping those that are not finite.
 * @example
 * minMaxAvg([1, 2, 6]); // { min: 1, max: 6, avg: 3, total: 9 }
 */
export function minMaxAvg(numbers: Iterable<number>): NumberStats {
  checkIterable("minMaxAvg", "numbers", numbers);
  const summary = new Summary();
  for (const value of numbers) if (isUsable("minMaxAvg", value)) summary.add(value);
  const { count, min, max } = summary;
  if (count === 0) return { min: NaN, max: NaN, avg: NaN, total: 0 };
  const total = corrected(summary.sum, summary.lost);
  return { min, max, avg: meanOf(total, count, min, max), total };
}
