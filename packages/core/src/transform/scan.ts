import { applyStep, checkType, operate } from "../operator/index.js";
import type { ItemOf, Operator, Source, StreamLike } from "../operator/index.js";
import { hasInitial, nextTotal, type Reducer } from "./reducer.js";

/**
 * Gives the running result of `fn` after each item. Without `initial`, the first item is the first result.
 * @example
 * scan([1, 2, 3], (sum, n) => sum + n, 0); // 1, 3, 6
 */
export function scan<S extends Source, Total>(
  source: S,
  fn: Reducer<ItemOf<S>, Total>,
  initial: Total,
): StreamLike<S, Total>;
export function scan<S extends Source>(source: S, fn: Reducer<ItemOf<S>, ItemOf<S>>): StreamLike<S, ItemOf<S>>;
export function scan<T, Total>(fn: Reducer<T, Total>, initial: Total): Operator<T, Total>;
export function scan<T>(fn: Reducer<T, T>): Operator<T, T>;
export function scan(...args: unknown[]): unknown {
  return operate("scan", args, (fn: Reducer<unknown, unknown>, initial: unknown) => {
    checkType("scan", "fn", fn, "function");
    const seeded = hasInitial(args);
    return (source) =>
      applyStep(source, () => {
        let total = initial;
        let started = seeded;
        return {
          call: (item, index) => (started ? fn(total, item, index) : item),
          item(_, next) {
            total = started ? nextTotal("scan", total, next) : next;
            started = true;
            return total;
          },
        };
      });
  });
}
