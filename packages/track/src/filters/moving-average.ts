import { checkWindowSize } from "../support/checks.js";
import { SlidingSum } from "../support/sliding-sum.js";
import { holding } from "./holding.js";

/**
 * Gives a filter that returns the mean of the last `size` finite samples, or of as many as there have been.
 * @example
 * [2, 4, NaN, 8].map(movingAverage(2)); // [2, 3, 3, 6]
 */
export function movingAverage(size: number): (sample: number) => number {
  checkWindowSize("movingAverage", size);
  const sum = new SlidingSum();
  return holding("movingAverage", NaN, (sample) => {
    if (sum.size === size) sum.drop(1);
    sum.push(sample);
    return sum.total / sum.size;
  });
}
