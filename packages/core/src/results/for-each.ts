import { checkType, fold, operate, SKIP } from "../operator/index.js";
import type { Collector, ItemCallback, ItemOf, ResultLike, Source } from "../operator/index.js";

/**
 * Calls `fn` for each item. For an async source it gives a promise, and awaits each call before the next.
 * @example
 * forEach([1, 2], (n) => console.log(n));
 */
export function forEach<S extends Source>(source: S, fn: ItemCallback<ItemOf<S>>): ResultLike<S, undefined>;
export function forEach<T>(fn: ItemCallback<T>): Collector<T, undefined>;
export function forEach(...args: unknown[]): unknown {
  return operate("forEach", args, (fn: ItemCallback<unknown>) => {
    checkType("forEach", "fn", fn, "function");
    return (source) => fold(source, (flow) => ({ call: fn, item: () => SKIP, end: () => flow.stop() }));
  });
}
