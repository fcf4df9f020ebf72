import { applyAsyncStep, checkSignal, operate } from "../operator/index.js";
import type { AsyncStream, ItemOf, SameItemAsyncOperator, Source } from "../operator/index.js";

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
    return (source) => applyAsyncStep(source, () => ({ signal }));
  });
}
