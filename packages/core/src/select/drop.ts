import { applyStep, checkCount, operate, SKIP } from "../operator/index.js";
import type { ItemOf, SameItemOperator, Source, StreamLike } from "../operator/index.js";

/**
 * Skips the first `count` items.
 * @example
 * drop([1, 2, 3], 2); // 3
 */
export function drop<S extends Source>(source: S, count: number): StreamLike<S, ItemOf<S>>;
export function drop(count: number): SameItemOperator;
export function drop(...args: unknown[]): unknown {
  return operate("drop", args, (count: number) => {
    checkCount("drop", "count", count);
    return (source) =>
      applyStep(source, () => {
        let seen = 0;
        return { item: (item) => (seen++ < count ? SKIP : item) };
      });
  });
}
