import { checkWindowSize } from "../support/checks.js";
import { lerp } from "../support/lerp.js";
import { Heap, type Entry } from "./heap.js";
import { holding } from "./holding.js";

/**
 * Gives a filter that returns the median of the last `size` finite samples, which removes spikes and keeps edges.
 * @example
 * [1, 1, 99, 1].map(movingMedian(3)); // [1, 1, 1, 1]
 */
export function movingMedian(size: number): (sample: number) => number {
  checkWindowSize("movingMedian", size);
  // The lower half has as many samples as the upper, or one more, so the median is on top.
  const lower = new Heap(-1);
  const upper = new Heap(1);
  const entries: Entry[] = [];
  let oldest = 0;
  return holding("movingMedian", NaN, (sample) => {
    const entry = (entries[oldest] ??= { value: sample, heap: undefined, index: 0 });
    oldest = (oldest + 1) % size;
    entry.heap?.remove(entry);
    entry.value = sample;
    (upper.size > 0 && sample > upper.top.value ? upper : lower).add(entry);
    if (lower.size > upper.size + 1) upper.add(lower.remove(lower.top));
    else if (upper.size > lower.size) lower.add(upper.remove(upper.top));
    return lower.size > upper.size ? lower.top.value : lerp(0.5, lower.top.value, upper.top.value);
  });
}
