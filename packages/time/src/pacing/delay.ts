import { checkDuration, operate, Queue, queuePolicy } from "@ir/core/operator";
import type { AsyncStream, ItemOf, QueueOptions, QueuePolicy, SameItemAsyncOperator, Source } from "@ir/core/operator";
import { readAhead, type Holder } from "../holding/read-ahead.js";

/**
 * Gives each item `ms` after it arrived, which keeps the spacing.
 *
 * It reads ahead into a queue that `{ limit, overflow }` bound. When the source ends or fails, held items still leave at
 * their times, and the end or error follows the last.
 * @example
 * delay(source, 100); // a@0 b@10 end@30 → a@100 b@110 end@110
 */
export function delay<S extends Source>(source: S, ms: number, options?: QueueOptions): AsyncStream<ItemOf<S>>;
export function delay(ms: number, options?: QueueOptions): SameItemAsyncOperator;
export function delay(...args: unknown[]): unknown {
  return operate("delay", args, (ms: number, options?: QueueOptions) => {
    checkDuration("delay", "ms", ms);
    const policy = queuePolicy("delay", options);
    return (source) => readAhead(source, () => holdEach(ms, policy));
  });
}

function holdEach<T>(ms: number, policy: QueuePolicy): Holder<T, T> {
  const queue = new Queue<{ item: T; dueAt: number }>(policy);
  return {
    add: (item, now) => queue.offer({ item, dueAt: now + ms }),
    dueAt: () => (queue.size > 0 ? queue.peek().dueAt : undefined),
    take: () => queue.shift().item,
    isFull: () => queue.mustWait,
  };
}
