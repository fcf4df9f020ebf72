import * as core from "@ir/core";
import type {
  Aggregate,
  AggregateOptions,
  AsyncMapOptions,
  AsyncStream,
  Branches,
  Group,
  ItemCallback,
} from "@ir/core";
import type { ItemOf, Message, QueueOptions, ResequenceOptions, RouteOptions, RouterOptions, Routes } from "@ir/core";
import type { Source, Task, Wrapped } from "@ir/core";
import type { BaseChain } from "./base-chain.js";
import type { Chain } from "./nz.js";
import { OperatorMethods } from "./operator-methods.js";

/** A chain in place of each stream of an object or tuple. */
type Chains<Streams> = { [Name in keyof Streams]: Chain<ItemOf<Streams[Name]>> };

/** The operators of `@ir/core` for concurrency, errors and routing. */
export class RoutingMethods<T> extends OperatorMethods<T> {
  /** Maps several items at a time. */
  asyncMap<R>(fn: Task<T, R>, options?: AsyncMapOptions): Chain<Awaited<R>> {
    return this.pipe((source) => core.asyncMap(source, fn, options));
  }

  /** Follows the source that `fn` gives for the latest item. */
  switchMap<R extends Source>(fn: Task<T, R | PromiseLike<R>>): Chain<ItemOf<R>> {
    return this.pipe((source) => core.switchMap(source, fn));
  }

  /** Reads ahead of the consumer. */
  buffer(limit?: number | QueueOptions): Chain<T> {
    return this.pipe((source) => core.buffer(source, limit));
  }

  /** Closes the source and rejects when `signal` aborts. */
  withSignal(signal: AbortSignal): Chain<T> {
    return this.pipe((source) => core.withSignal(source, signal));
  }

  /** Goes on with another source after an error. */
  recover<R extends Source>(fallback: (error: unknown) => R | PromiseLike<R>): Chain<T | ItemOf<R>> {
    return this.pipe((source) => core.recover(source, fallback));
  }

  /** Turns items, the return value and an error into items. */
  wrap(): Chain<Wrapped<T>> {
    return this.pipe((source) => core.wrap(source));
  }

  /** Undoes `wrap`. */
  unwrap<U>(this: { value(): AsyncStream<Wrapped<U>> }): Chain<U>;
  unwrap(this: BaseChain<Wrapped<unknown>>): unknown {
    return this.pipe((source) => core.unwrap(source));
  }

  /** Gives whatever `action` makes of each item: nothing, one message or many. */
  router<R, Ended = never, Rescued = never>(
    action: Task<T, R>,
    options?: RouterOptions<T, Ended, Rescued>,
  ): Chain<Message<R | Ended | Rescued>> {
    return this.pipe((source) => core.router(source, action, options));
  }

  /** Collects items into groups by key. */
  aggregate<Key>(options: AggregateOptions<T, Key>): Chain<Aggregate<T, Key>> {
    return this.pipe((source) => core.aggregate(source, options));
  }

  /** Puts items back in the order of their sequence numbers. */
  resequence(options: ResequenceOptions<T>): Chain<T> {
    return this.pipe((source) => core.resequence(source, options));
  }

  /** Gives a stream of items for each key. */
  groupBy<Key>(key: ItemCallback<T, Key>, options?: QueueOptions): Chain<Group<Awaited<Key>, AsyncStream<T>>> {
    return this.pipe((source) => core.groupBy(source, key, options));
  }

  /** Gives a chain for each named route. */
  route<R extends Routes<T>>(routes: R, options?: RouteOptions): Chains<Branches<AsyncStream<T>, R>> {
    return this.#chainEach(core.route(this.value(), routes, options));
  }

  /** Gives `count` chains, two by default, that each have every item. */
  tee<Count extends number = 2>(
    count?: Count,
    options?: QueueOptions,
  ): Chains<ReturnType<typeof core.tee<AsyncStream<T>, Count>>> {
    return this.#chainEach(core.tee(this.value(), count, options));
  }

  #chainEach<Streams extends object>(streams: Streams): Chains<Streams> {
    const chains = Object.entries(streams).map(([name, stream]) => [name, this.pipe(() => stream as Source)] as const);
    return (Array.isArray(streams) ? chains.map(([, chain]) => chain) : Object.fromEntries(chains)) as Chains<Streams>;
  }
}
