import { applyStep, checkType, operate } from "../operator/index.js";
import type { ItemCallback, ItemOf, Operator, SameItemOperator, Source, StreamLike } from "../operator/index.js";
import { verdict } from "./verdict.js";

/**
 * Gives the leading items that pass `predicate`, and closes the source at the first that does not.
 * @example
 * takeWhile([1, 2, 9, 1], (n) => n < 5); // 1, 2
 */
export function takeWhile<S extends Source, Kept extends ItemOf<S>>(
  source: S,
  predicate: (item: ItemOf<S>, index: number) => item is Kept,
): StreamLike<S, Kept>;
export function takeWhile<S extends Source>(source: S, predicate: ItemCallback<ItemOf<S>>): StreamLike<S, ItemOf<S>>;
export function takeWhile<T, Kept extends T>(predicate: (item: T, index: number) => item is Kept): Operator<T, Kept>;
export function takeWhile<T>(predicate: ItemCallback<T>): SameItemOperator<T>;
export function takeWhile(...args: unknown[]): unknown {
  return operate("takeWhile", args, (predicate: ItemCallback<unknown>) => {
    checkType("takeWhile", "predicate", predicate, "function");
    return (source) =>
      applyStep(source, (flow) => ({
        call: predicate,
        item: (item, answer) => (verdict("takeWhile", answer) ? item : flow.stop()),
      }));
  });
}
