import { checkIterable, isUsable } from "../support/checks.js";
import { Summary, type NumberStats } from "../support/summary.js";

/**
 * Gives the statistics of any number of numbers in one pass, skipping those that are not finite.
 * @example
 * minMaxAvg([1, 2, 6]); // { total: 9, min: 1, max: 6, avg: 3 }
 */
export function minMaxAvg(numbers: Iterable<number>): NumberStats {
  checkIterable("minMaxAvg", "numbers", numbers);
  const summary = new Summary();
  for (const value of numbers) if (isUsable("minMaxAvg", value)) summary.add(value);
  return summary.stats;
}
