import { applyStep, checkType, operate, SKIP } from "../operator/index.js";
import type { ItemCallback, ItemOf, SameItemOperator, Source, StreamLike } from "../operator/index.js";
import { verdict } from "./verdict.js";

/**
 * Skips the leading items that pass `predicate`, which is not called again after that. `reject` drops them everywhere.
 * @example
 * dropWhile([1, 2, 9, 1], (n) => n < 5); // 9, 1
 */
export function dropWhile<S extends Source>(source: S, predicate: ItemCallback<ItemOf<S>>): StreamLike<S, ItemOf<S>>;
export function dropWhile<T>(predicate: ItemCallback<T>): SameItemOperator<T>;
export function dropWhile(...args: unknown[]): unknown {
  return operate("dropWhile", args, (predicate: ItemCallback<unknown>) => {
    checkType("dropWhile", "predicate", predicate, "function");
    return (source) =>
      applyStep(source, () => {
        let dropping = true;
        return {
          call: (item, index) => dropping && predicate(item, index),
          item(item, answer) {
            dropping = verdict("dropWhile", answer);
            return dropping ? SKIP : item;
          },
        };
      });
  });
}
