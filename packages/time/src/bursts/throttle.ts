import { applyAsyncStep, checkDuration, checkType, operate, Queue, queuePolicy } from "@ir/core/operator";
import type { AsyncOperator, AsyncStream, ItemOf, QueueOptions, QueuePolicy } from "@ir/core/operator";
import type { SameItemAsyncOperator, Source } from "@ir/core/operator";
import type { PacedFunction } from "../calls/pace-calls.js";
import { throttleCalls, type ThrottleFunctionOptions } from "../calls/throttle-calls.js";
import { drain } from "../holding/drain.js";
import { AT_ONCE, readAhead, type Holder } from "../holding/read-ahead.js";

/**
 * Lets the first item through at once, and then at most one output every `ms`: the latest item, or `merge(items)`.
 *
 * It reads ahead. Items that arrive within a window leave together when it closes, which opens the next, and their
 * batch grows while the consumer is busy; `{ limit, overflow }` bound it. When the source ends or fails, held items
 * still wait for their window (unless `ms` is `Infinity`), and the end or error follows them.
 *
 * Given a function, it makes a wrapper that runs it at most once every `ms`.
 * @example
 * throttle(source, 100); // a@0 b@10 c@20 end@30 → a@0 c@100 end@100
 * throttle(source, 100, (items) => items.join("")); // a@0 b@10 c@20 end@30 → a@0 bc@100 end@100
 * addEventListener("scroll", throttle(redraw, 100));
 */
export function throttle<S extends Source>(source: S, ms: number): AsyncStream<ItemOf<S>>;
export function throttle<S extends Source, R>(
  source: S,
  ms: number,
  merge: (items: ItemOf<S>[]) => R,
  options?: QueueOptions,
): AsyncStream<Awaited<R>>;
export function throttle(ms: number): SameItemAsyncOperator;
export function throttle<T, R>(
  ms: number,
  merge: (items: T[]) => R,
  options?: QueueOptions,
): AsyncOperator<T, Awaited<R>>;
export function throttle<Args extends unknown[], R, This = unknown>(
  fn: (this: This, ...args: Args) => R,
  ms: number,
  options?: ThrottleFunctionOptions,
): PacedFunction<Args, R, This>;
export function throttle(...args: unknown[]): unknown {
  if (typeof args[0] === "function") return throttleCalls(...(args as Parameters<typeof throttleCalls>));
  return operate("throttle", args, (ms: number, merge?: (items: unknown[]) => unknown, options?: QueueOptions) => {
    checkDuration("throttle", "ms", ms);
    const policy = queuePolicy("throttle", options);
    if (merge === undefined) return (source) => readAhead(source, () => holdLatest(ms));
    checkType("throttle", "merge", merge, "function");
    return (source) => {
      const batches = readAhead(source, () => holdAll(ms, policy));
      return applyAsyncStep(batches, () => ({ call: (items: unknown[]) => merge(items) }));
    };
  });
}

/** A window that never closes would keep the last items from the consumer, and the end with them. */
const closingTime = (closesAt: number, sourceEnded: boolean): number =>
  sourceEnded && closesAt === Infinity ? AT_ONCE : closesAt;

function holdLatest<T>(ms: number): Holder<T, T> {
  let latest: T | undefined;
  let holding = false;
  let closesAt = AT_ONCE;
  return {
    add(item) {
      latest = item;
      holding = true;
    },
    dueAt: (sourceEnded) => (holding ? closingTime(closesAt, sourceEnded) : undefined),
    take(now) {
      const item = latest as T;
      latest = undefined;
      holding = false;
      closesAt = now + ms;
      return item;
    },
    timesFirstItemOnly: true,
  };
}

function holdAll<T>(ms: number, policy: QueuePolicy): Holder<T, T[]> {
  const queue = new Queue<T>(policy);
  let closesAt = AT_ONCE;
  return {
    add: (item) => queue.offer(item),
    dueAt: (sourceEnded) => (queue.size > 0 ? closingTime(closesAt, sourceEnded) : undefined),
    take(now) {
      closesAt = now + ms;
      return drain(queue);
    },
    isFull: () => queue.mustWait,
    timesFirstItemOnly: true,
  };
}
