import { applyStep, checkCount, operate } from "../operator/index.js";
import type { ItemOf, SameItemOperator, Source, StreamLike } from "../operator/index.js";

/**
 * Gives the first `count` items and then closes the source, without reading one more.
 * @example
 * take([1, 2, 3], 2); // 1, 2
 */
export function take<S extends Source>(source: S, count: number): StreamLike<S, ItemOf<S>>;
export function take(count: number): SameItemOperator;
export function take(...args: unknown[]): unknown {
  return operate("take", args, (count: number) => {
    checkCount("take", "count", count);
    return (source) =>
      applyStep(source, (flow) => {
        let left = count;
        if (left === 0) flow.stop();
        return {
          item(item) {
            if (--left === 0) flow.stop();
            return item;
          },
        };
      });
  });
}
