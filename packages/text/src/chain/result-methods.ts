import * as core from "@ir/core";
import type { ItemCallback, Reducer, ToArrayOptions } from "@ir/core";
import { RoutingMethods } from "./routing-methods.js";

/** The results of `@ir/core`. */
export class ResultMethods<T> extends RoutingMethods<T> {
  /** Collects the items, up to a `limit` or for an `elapsed` time. */
  toArray(options?: ToArrayOptions): Promise<T[]> {
    return core.toArray(this.value(), options);
  }

  /** Collects all the items. */
  asList(): Promise<T[]> {
    return core.asList(this.value());
  }

  /** Calls `fn` for each item. */
  forEach(fn: ItemCallback<T>): Promise<undefined> {
    return core.forEach(this.value(), fn);
  }

  /** Folds the items into one total. */
  reduce<Total>(fn: Reducer<T, Total>, initial: Total): Promise<Total>;
  reduce(fn: Reducer<T, T>): Promise<T>;
  reduce(...args: unknown[]): unknown {
    return core.reduce(this.value(), ...(args as [Reducer<T, T>]));
  }

  /** Gives the first item that passes. */
  find<U extends T>(predicate: (item: T, index: number) => item is U): Promise<U | undefined>;
  find(predicate: ItemCallback<T>): Promise<T | undefined>;
  find(predicate: ItemCallback<T>): Promise<T | undefined> {
    return core.find(this.value(), predicate);
  }

  /** Says whether any item passes. */
  some(predicate: ItemCallback<T>): Promise<boolean> {
    return core.some(this.value(), predicate);
  }

  /** Says whether all items pass. */
  every(predicate: ItemCallback<T>): Promise<boolean> {
    return core.every(this.value(), predicate);
  }

  /** Gives the items as a `ReadableStream`. */
  toReadableStream(): ReadableStream<T> {
    return core.toReadableStream(this.value());
  }
}
