import { checkCount, checkDuration, createTimer, Fifo, isItem, operate, PENDING, produce } from "@ir/core/operator";
import type { AsyncStream, ItemOf, Polled, SameItemAsyncOperator, Source } from "@ir/core/operator";

/**
 * Gives every item as early as it can, but never more than `count` in any window of `ms`.
 *
 * It reads nothing ahead, so the source's end or error comes after the item that is held, and without a wait.
 * @example
 * rateLimit(source, 2, 100); // a@0 b@90 c@101 d@102 → a@0 b@90 c@101 d@190
 */
export function rateLimit<S extends Source>(source: S, count: number, ms: number): AsyncStream<ItemOf<S>>;
export function rateLimit(count: number, ms: number): SameItemAsyncOperator;
export function rateLimit(...args: unknown[]): unknown {
  return operate("rateLimit", args, (count: number, ms: number) => {
    checkCount("rateLimit", "count", count, 1);
    checkDuration("rateLimit", "ms", ms);
    return (source) => limitRate(source, count, ms);
  });
}

export function limitRate<T>(source: Source<T>, count: number, ms: number): AsyncStream<T> {
  return produce((context) => {
    const input = context.read(source);
    const timer = createTimer(context);
    /** For each item in the window, when it will have left it. */
    const expiries = new Fifo<number>();
    let held: Polled<T> = PENDING;
    return () => {
      const item = isItem(held) ? held : input.pull();
      if (!isItem(item) || count === Infinity) return item;
      const now = timer.now();
      while (expiries.size > 0 && expiries.peek() <= now) expiries.shift();
      if (expiries.size >= count) {
        held = item;
        timer.set(expiries.peek());
        return PENDING;
      }
      held = PENDING;
      expiries.push(now + ms);
      return item;
    };
  });
}
