import { checkType, fold, operate, SKIP } from "../operator/index.js";
import type { Collector, ItemCallback, ItemOf, OneSource, ResultLike, Source } from "../operator/index.js";
import { verdict } from "../select/verdict.js";

/**
 * Gives the first item that passes `predicate`, or `undefined`, and closes the source.
 * @example
 * find([1, 2, 3], (n) => n > 1); // 2
 */
export function find<S extends Source, Found extends ItemOf<S>>(
  source: S,
  predicate: (item: ItemOf<S>, index: number) => item is Found,
): ResultLike<S, Found | undefined>;
export function find<S extends Source>(
  source: S,
  predicate: ItemCallback<ItemOf<S>>,
): ResultLike<S, ItemOf<S> | undefined>;
export function find<T, Found extends T>(
  predicate: (item: T, index: number) => item is Found,
): Collector<T, Found | undefined>;
export function find<T>(
  predicate: ItemCallback<T>,
): <S extends Source<T>>(...args: OneSource<S, T>) => ResultLike<S, ItemOf<S> | undefined>;
export function find(...args: unknown[]): unknown {
  return search("find", args, true, (item) => item, undefined);
}

/**
 * Says whether any item passes `predicate`, and closes the source at the first that does.
 * @example
 * some([1, 2, 3], (n) => n > 2); // true
 */
export function some<S extends Source>(source: S, predicate: ItemCallback<ItemOf<S>>): ResultLike<S, boolean>;
export function some<T>(predicate: ItemCallback<T>): Collector<T, boolean>;
export function some(...args: unknown[]): unknown {
  return search("some", args, true, () => true, false);
}

/**
 * Says whether all items pass `predicate`, and closes the source at the first that does not.
 * @example
 * every([1, 2, 3], (n) => n > 2); // false
 */
export function every<S extends Source>(source: S, predicate: ItemCallback<ItemOf<S>>): ResultLike<S, boolean>;
export function every<T>(predicate: ItemCallback<T>): Collector<T, boolean>;
export function every(...args: unknown[]): unknown {
  return search("every", args, false, () => false, true);
}

function search(
  name: string,
  args: unknown[],
  sought: boolean,
  found: (item: unknown) => unknown,
  notFound: unknown,
): unknown {
  return operate(name, args, (predicate: ItemCallback<unknown>) => {
    checkType(name, "predicate", predicate, "function");
    return (source) =>
      fold(source, (flow) => ({
        call: predicate,
        item: (item, answer) => (verdict(name, answer) === sought ? flow.stop(found(item)) : SKIP),
        end: () => flow.stop(notFound),
      }));
  });
}
