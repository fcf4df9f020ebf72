import * as core from "@ir/core";
import type { AsyncFlat, GreaterThan, ItemCallback, Reducer } from "@ir/core";
import { BaseChain } from "./base-chain.js";
import type { Chain } from "./nz.js";

/** The operators of `@ir/core` that change, select and group items. */
export class OperatorMethods<T> extends BaseChain<T> {
  /** Replaces each item by what `fn` returns for it. */
  map<R>(fn: ItemCallback<T, R>): Chain<Awaited<R>> {
    return this.pipe((source) => core.map(source, fn));
  }

  /** Replaces each item by the items that `fn` returns for it. */
  flatMap<R>(fn: ItemCallback<T, R>): Chain<AsyncFlat<Awaited<R>>> {
    return this.pipe((source) => core.flatMap(source, fn));
  }

  /** Spreads items that are iterables, one level deep. */
  flatten(): Chain<AsyncFlat<T>> {
    return this.pipe((source) => core.flatten(source));
  }

  /** Calls `fn` for each item, and passes the item on. */
  tap(fn: ItemCallback<T>): Chain<T> {
    return this.pipe((source) => core.tap(source, fn));
  }

  /** Gives the running total after each item. */
  scan<Total>(fn: Reducer<T, Total>, initial: Total): Chain<Total>;
  scan(fn: Reducer<T, T>): Chain<T>;
  scan(...args: unknown[]): unknown {
    return this.pipe((source) => core.scan(source, ...(args as [Reducer<T, T>])));
  }

  /** Keeps the items that pass. */
  filter<U extends T>(predicate: (item: T, index: number) => item is U): Chain<U>;
  filter(predicate: ItemCallback<T>): Chain<T>;
  filter(predicate: ItemCallback<T>): Chain<T> {
    return this.pipe((source) => core.filter(source, predicate));
  }

  /** Another name for `filter`. */
  filterIterator<U extends T>(predicate: (item: T, index: number) => item is U): Chain<U>;
  filterIterator(predicate: ItemCallback<T>): Chain<T>;
  filterIterator(predicate: ItemCallback<T>): Chain<T> {
    return this.pipe((source) => core.filterIterator(source, predicate));
  }

  /** Drops the items that pass. */
  reject<U extends T>(predicate: (item: T, index: number) => item is U): Chain<Exclude<T, U>>;
  reject(predicate: ItemCallback<T>): Chain<T>;
  reject(predicate: ItemCallback<T>): unknown {
    return this.pipe((source) => core.reject(source, predicate));
  }

  /** Keeps the first `count` items. */
  take(count: number): Chain<T> {
    return this.pipe((source) => core.take(source, count));
  }

  /** Keeps the leading items that pass. */
  takeWhile<U extends T>(predicate: (item: T, index: number) => item is U): Chain<U>;
  takeWhile(predicate: ItemCallback<T>): Chain<T>;
  takeWhile(predicate: ItemCallback<T>): Chain<T> {
    return this.pipe((source) => core.takeWhile(source, predicate));
  }

  /** Drops the first `count` items. */
  drop(count: number): Chain<T> {
    return this.pipe((source) => core.drop(source, count));
  }

  /** Drops the leading items that pass. */
  dropWhile(predicate: ItemCallback<T>): Chain<T> {
    return this.pipe((source) => core.dropWhile(source, predicate));
  }

  /** Keeps the items from `start` up to `end`, as arrays do. */
  slice(start: number, end?: number): Chain<T> {
    return this.pipe((source) => core.slice(source, start, end));
  }

  /** Keeps the first item. */
  first(): Chain<T> {
    return this.pipe((source) => core.first(source));
  }

  /** Keeps the first item, as `first` does. */
  head(): Chain<T> {
    return this.pipe((source) => core.head(source));
  }

  /** Keeps the last item. */
  last(): Chain<T> {
    return this.pipe((source) => core.last(source));
  }

  /** Drops the first item. */
  tail(): Chain<T> {
    return this.pipe((source) => core.tail(source));
  }

  /** Drops the last item. */
  initial(): Chain<T> {
    return this.pipe((source) => core.initial(source));
  }

  /** Drops items that came before, by identity. */
  unique(): Chain<T> {
    return this.pipe((source) => core.unique(source));
  }

  /** Drops items that came before, by value. */
  uniqueByValue(key?: ItemCallback<T>): Chain<T> {
    return this.pipe((source) => core.uniqueByValue(source, key));
  }

  /** Gives the first item and then each new lowest. */
  min(greaterThan?: GreaterThan<T>): Chain<T> {
    return this.pipe((source) => core.min(source, greaterThan));
  }

  /** Gives the first item and then each new highest. */
  max(greaterThan?: GreaterThan<T>): Chain<T> {
    return this.pipe((source) => core.max(source, greaterThan));
  }

  /** Groups items in arrays of `size`. */
  chunks(size: number): Chain<T[]> {
    return this.pipe((source) => core.chunks(source, size));
  }

  /** Gives each sliding window of `size` items. */
  aperture(size: number): Chain<T[]> {
    return this.pipe((source) => core.aperture(source, size));
  }

  /** Gives each item with the one after it. */
  pairs(): Chain<[T, T]> {
    return this.pipe((source) => core.pairs(source));
  }
}
