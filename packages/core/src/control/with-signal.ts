import { checkSignal, operate, produce } from "../operator/index.js";
import type { AsyncStream, ItemOf, SameItemAsyncOperator, Source } from "../operator/index.js";
import { ignore } from "../operator/kinds.js";

/**
 * Closes the source the moment that `signal` aborts, and rejects with its reason. The result is always async.
 * @example
 * withSignal([1, 2], AbortSignal.timeout(1000)); // 1, 2
 */
export function withSignal<S extends Source>(source: S, signal: AbortSignal): AsyncStream<ItemOf<S>>;
export function withSignal(signal: AbortSignal): SameItemAsyncOperator;
export function withSignal(...args: unknown[]): unknown {
  return operate("withSignal", args, (signal: AbortSignal) => {
    checkSignal("withSignal", signal);
    return (source) => abortable(source, signal);
  });
}

export function abortable<T>(source: Source<T>, signal: AbortSignal): AsyncStream<T> {
  return produce((context) => {
    const input = context.read(source);
    const onAbort = (): void => {
      // The reason outranks a failed clean-up, and does not wait for a slow one.
      context.release(input)?.catch(ignore);
      context.wake();
    };
    if (signal.aborted) onAbort();
    else signal.addEventListener("abort", onAbort, { once: true });
    context.onClose(() => signal.removeEventListener("abort", onAbort));
    return () => {
      // The signal is checked last, because a callback upstream can abort during the pull.
      const item = input.pull();
      if (signal.aborted) throw signal.reason;
      return item;
    };
  });
}
