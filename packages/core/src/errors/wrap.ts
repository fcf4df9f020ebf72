import { applyStep, operate } from "../operator/index.js";
import type { ItemOf, Source, StreamLike } from "../operator/index.js";

/** One event of a stream, as an item. */
export type Wrapped<T> = { value: T } | { return: unknown } | { error: unknown };

/**
 * Gives `{ value }` for each item and then `{ return }` or `{ error }`, so the stream itself never fails.
 * @example
 * wrap([1]); // { value: 1 }, { return: undefined }
 */
export function wrap(): <S extends Source>(source: S) => StreamLike<S, Wrapped<ItemOf<S>>>;
export function wrap<S extends Source>(source: S): StreamLike<S, Wrapped<ItemOf<S>>>;
export function wrap(...args: unknown[]): unknown {
  return operate(
    "wrap",
    args,
    () => (source) =>
      applyStep<unknown, Wrapped<unknown>>(source, () => ({
        item: (value) => ({ value }),
        end: (returned) => ({ return: returned }),
        error: (error) => ({ error }),
      })),
  );
}
