import { badArgument, checkType, fold, operate, SKIP } from "../operator/index.js";
import type { Collector, ItemOf, ResultLike, Source } from "../operator/index.js";
import { hasInitial, nextTotal, type Reducer } from "../transform/reducer.js";

/**
 * Combines all items into one result, as `Array#reduce` does.
 * @example
 * reduce([1, 2, 3], (sum, n) => sum + n, 0); // 6
 */
export function reduce<S extends Source, Total>(
  source: S,
  fn: Reducer<ItemOf<S>, Total>,
  initial: Total,
): ResultLike<S, Total>;
export function reduce<S extends Source>(source: S, fn: Reducer<ItemOf<S>, ItemOf<S>>): ResultLike<S, ItemOf<S>>;
export function reduce<T, Total>(fn: Reducer<T, Total>, initial: Total): Collector<T, Total>;
export function reduce<T>(fn: Reducer<T, T>): Collector<T, T>;
export function reduce(...args: unknown[]): unknown {
  return operate("reduce", args, (fn: Reducer<unknown, unknown>, initial: unknown) => {
    checkType("reduce", "fn", fn, "function");
    return (source) =>
      fold(source, (flow) => {
        let seeded = hasInitial(args);
        let total = initial;
        return {
          call: (item, index) => (seeded ? fn(total, item, index) : item),
          item(_, next) {
            total = seeded ? nextTotal("reduce", total, next) : next;
            seeded = true;
            return SKIP;
          },
          end() {
            if (!seeded) throw badArgument("reduce", "initial", "given for an empty source", initial);
            return flow.stop(total);
          },
        };
      });
  });
}
