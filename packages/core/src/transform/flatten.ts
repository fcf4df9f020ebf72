import { applyStep, operate } from "../operator/index.js";
import type { ItemOf, Source, StreamLike } from "../operator/index.js";
import { flat, type AsyncFlat, type Flat } from "./spread.js";

/**
 * Replaces each iterable item by its items, one level deep. Strings, typed arrays and non-iterables stay whole.
 * @example
 * flatten([[1, [2]], "ab", 3]); // 1, [2], "ab", 3
 */
export function flatten(): <S extends Source>(source: S) => StreamLike<S, Flat<ItemOf<S>>, AsyncFlat<ItemOf<S>>>;
export function flatten<S extends Source>(source: S): StreamLike<S, Flat<ItemOf<S>>, AsyncFlat<ItemOf<S>>>;
export function flatten(...args: unknown[]): unknown {
  return operate(
    "flatten",
    args,
    () => (source) => applyStep(source, (flow) => ({ item: (item) => flat("flatten", flow, item) })),
  );
}
