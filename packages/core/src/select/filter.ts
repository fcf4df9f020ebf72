import { applyStep, checkType, operate, SKIP } from "../operator/index.js";
import type { ItemCallback, ItemOf, Operator, SameItemOperator, Source, StreamLike } from "../operator/index.js";
import { verdict } from "./verdict.js";

/**
 * Keeps the items that pass `predicate`. The argument of `next(value)` goes to the source, again for each skipped item.
 * @example
 * filter([1, 2, 3, 4], (n) => n % 2 === 0); // 2, 4
 */
export function filter<S extends Source, Kept extends ItemOf<S>>(
  source: S,
  predicate: (item: ItemOf<S>, index: number) => item is Kept,
): StreamLike<S, Kept>;
export function filter<S extends Source>(source: S, predicate: ItemCallback<ItemOf<S>>): StreamLike<S, ItemOf<S>>;
export function filter<T, Kept extends T>(predicate: (item: T, index: number) => item is Kept): Operator<T, Kept>;
export function filter<T>(predicate: ItemCallback<T>): SameItemOperator<T>;
export function filter(...args: unknown[]): unknown {
  return operate("filter", args, (predicate: ItemCallback<unknown>) => {
    checkType("filter", "predicate", predicate, "function");
    return (source) =>
      applyStep(source, () => ({ call: predicate, item: keepIfPassed, filters: true, forwards: true }));
  });
}

function keepIfPassed(item: unknown, answer: unknown): unknown {
  return verdict("filter", answer) ? item : SKIP;
}
