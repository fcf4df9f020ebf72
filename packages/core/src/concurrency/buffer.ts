import { checkOptions, operate, produce, Queue, queuePolicy } from "../operator/index.js";
import type { AsyncStream, ItemOf, QueueOptions, SameItemAsyncOperator, Source } from "../operator/index.js";

/**
 * Reads ahead of the consumer, from its first `next()` on, by up to `limit` items. Always async.
 * A full buffer makes the source wait, unless `overflow` says otherwise.
 * @example
 * buffer([1, 2, 3], 2); // 1, 2, 3
 */
export function buffer<S extends Source>(source: S, limit?: number | QueueOptions): AsyncStream<ItemOf<S>>;
export function buffer(limit?: number | QueueOptions): SameItemAsyncOperator;
export function buffer(...args: unknown[]): unknown {
  return operate("buffer", args, (given?: number | QueueOptions) => {
    const { limit, overflow = "wait" } = typeof given === "number" ? { limit: given } : checkOptions("buffer", given);
    const policy = queuePolicy("buffer", { limit, overflow });
    return (source) =>
      produce((context) => {
        const queue = new Queue(policy);
        const input = context.read(source, (item) => {
          queue.offer(item);
          if (!queue.mustWait) input.request();
        });
        return () => {
          if (queue.size === 0) return input.pull();
          const item = queue.shift();
          input.request();
          return item;
        };
      });
  });
}
