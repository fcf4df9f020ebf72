import { applyStep, checkType, operate, SKIP } from "../operator/index.js";
import type { ItemCallback, ItemOf, OneSource, SameItemOperator, Source, StreamLike } from "../operator/index.js";
import { verdict } from "./verdict.js";

/**
 * Drops the items that pass `predicate`: the inverse of `filter`.
 * @example
 * reject([1, 2, 3, 4], (n) => n % 2 === 0); // 1, 3
 */
export function reject<S extends Source, Dropped extends ItemOf<S>>(
  source: S,
  predicate: (item: ItemOf<S>, index: number) => item is Dropped,
): StreamLike<S, Exclude<ItemOf<S>, Dropped>>;
export function reject<S extends Source>(source: S, predicate: ItemCallback<ItemOf<S>>): StreamLike<S, ItemOf<S>>;
export function reject<T, Dropped extends T>(
  predicate: (item: T, index: number) => item is Dropped,
): <S extends Source<T>>(...args: OneSource<S, T>) => StreamLike<S, Exclude<ItemOf<S>, Dropped>>;
export function reject<T>(predicate: ItemCallback<T>): SameItemOperator<T>;
export function reject(...args: unknown[]): unknown {
  return operate("reject", args, (predicate: ItemCallback<unknown>) => {
    checkType("reject", "predicate", predicate, "function");
    return (source) =>
      applyStep(source, () => ({ call: predicate, item: (item, answer) => (verdict("reject", answer) ? SKIP : item) }));
  });
}
