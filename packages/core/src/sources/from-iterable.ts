import {
  applyAsyncStep,
  checkDuration,
  checkSource,
  createTimer,
  isItem,
  operate,
  PENDING,
  produce,
} from "../operator/index.js";
import type { AsyncStream, ItemOf, Polled, Source, SyncSource } from "../operator/index.js";

/**
 * Makes any source async, with at least `intervalMs` between items and no wait before the first or after the last.
 * As in `for await`, an item that is a promise is awaited.
 * @example
 * fromIterable(new Set([1, 2]), 100); // 1, and 100 ms later 2
 */
export function fromIterable<S extends Source>(source: S, intervalMs?: number): AsyncStream<Awaited<ItemOf<S>>>;
export function fromIterable(intervalMs?: number): <S extends Source>(source: S) => AsyncStream<Awaited<ItemOf<S>>>;
export function fromIterable(...args: unknown[]): unknown {
  return makeAsync("fromIterable", args);
}

/**
 * `fromIterable` for an array.
 * @example
 * fromArray([1, 2], 100); // 1, and 100 ms later 2
 */
export function fromArray<T>(array: readonly T[], intervalMs?: number): AsyncStream<Awaited<T>>;
export function fromArray(array: unknown, intervalMs?: number): unknown {
  checkSource("fromArray", "array", array);
  return makeAsync("fromArray", [array, intervalMs]);
}

/**
 * Gives a list's items as an async stream: the inverse of `asList`.
 * @example
 * fromList([1, 2]); // 1, 2
 */
export function fromList<T>(list: SyncSource<T>): AsyncStream<Awaited<T>>;
export function fromList(list: unknown): unknown {
  checkSource("fromList", "list", list);
  return makeAsync("fromList", [list]);
}

function makeAsync(caller: string, args: unknown[]): unknown {
  return operate(caller, args, (intervalMs?: number) => {
    if (intervalMs !== undefined) checkDuration(caller, "intervalMs", intervalMs);
    return (source) => {
      const awaited = applyAsyncStep(source, () => ({ call: (item) => item }));
      return intervalMs ? spaced(awaited, intervalMs) : awaited;
    };
  });
}

function spaced<T>(source: Source<T>, intervalMs: number): AsyncStream<T> {
  return produce((context) => {
    const input = context.read(source);
    const timer = createTimer(context);
    let held: Polled<T> = PENDING;
    let notBefore = -Infinity;
    return () => {
      if (held === PENDING) held = input.pull();
      if (!isItem(held)) return held;
      if (timer.now() < notBefore) {
        timer.set(notBefore);
        return PENDING;
      }
      const item = held;
      held = PENDING;
      notBefore = timer.now() + intervalMs;
      return item;
    };
  });
}
