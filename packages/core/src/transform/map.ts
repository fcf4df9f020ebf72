import { applyStep, checkType, operate } from "../operator/index.js";
import type { ItemCallback, ItemOf, Operator, Source, StreamLike } from "../operator/index.js";

/**
 * Replaces each item by what `fn` returns for it. The argument of `next(value)` goes on to the source.
 * @example
 * map([1, 2, 3], (n) => n * 2); // 2, 4, 6
 */
export function map<S extends Source, R>(source: S, fn: ItemCallback<ItemOf<S>, R>): StreamLike<S, R, Awaited<R>>;
export function map<T, R>(fn: ItemCallback<T, R>): Operator<T, R, Awaited<R>>;
export function map(...args: unknown[]): unknown {
  return operate("map", args, (fn: ItemCallback<unknown>) => {
    checkType("map", "fn", fn, "function");
    return (source) => applyStep(source, () => ({ call: fn, forwards: true }));
  });
}
