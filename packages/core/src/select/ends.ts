import { operate } from "../operator/index.js";
import type { ItemOf, SameItemOperator, Source, StreamLike } from "../operator/index.js";
import { sliced } from "./slice.js";

/**
 * Gives a stream of the first item alone, and then closes the source.
 * @example
 * first([1, 2, 3]); // 1
 */
export function first(): SameItemOperator;
export function first<S extends Source>(source: S): StreamLike<S, ItemOf<S>>;
export function first(...args: unknown[]): unknown {
  return operate("first", args, () => sliced(0, 1));
}

/**
 * The counterpart of `tail`, and the same as `first`: a stream of the first item alone.
 * @example
 * head([1, 2, 3]); // 1
 */
export function head(): SameItemOperator;
export function head<S extends Source>(source: S): StreamLike<S, ItemOf<S>>;
export function head(...args: unknown[]): unknown {
  return operate("head", args, () => sliced(0, 1));
}

/**
 * Gives a stream of the last item alone, when the source has ended.
 * @example
 * last([1, 2, 3]); // 3
 */
export function last(): SameItemOperator;
export function last<S extends Source>(source: S): StreamLike<S, ItemOf<S>>;
export function last(...args: unknown[]): unknown {
  return operate("last", args, () => sliced(-1, Infinity));
}

/**
 * Gives every item but the first.
 * @example
 * tail([1, 2, 3]); // 2, 3
 */
export function tail(): SameItemOperator;
export function tail<S extends Source>(source: S): StreamLike<S, ItemOf<S>>;
export function tail(...args: unknown[]): unknown {
  return operate("tail", args, () => sliced(1, Infinity));
}

/**
 * Gives every item but the last, each when its successor arrives.
 * @example
 * initial([1, 2, 3]); // 1, 2
 */
export function initial(): SameItemOperator;
export function initial<S extends Source>(source: S): StreamLike<S, ItemOf<S>>;
export function initial(...args: unknown[]): unknown {
  return operate("initial", args, () => sliced(0, -1));
}
