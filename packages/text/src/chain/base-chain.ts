import { pipe } from "@ir/core";
import { applyAsyncStep, checkSource } from "@ir/core/operator";
import type { AsyncStream, ItemOf, Source } from "@ir/core/operator";
import type { Chain } from "./nz.js";

/** A function from one stream to the next. */
type Link<In, Out> = (input: In) => Out;

/** What every chain has besides its operators. */
export class BaseChain<T> implements AsyncIterable<T> {
  readonly #stream: AsyncStream<T>;

  constructor(source: Source<T>) {
    this.#stream = applyAsyncStep<T, T>(source, () => ({ forwards: true }));
  }

  [Symbol.asyncIterator](): AsyncStream<T> {
    return this.#stream;
  }

  /** Gives the chain's stream, which is single-use. */
  value(): AsyncStream<T> {
    return this.#stream;
  }

  /** Applies any operators from left to right, and goes on with the stream that the last one gives. */
  pipe<Out extends Source>(a: Link<AsyncStream<T>, Out>): Chain<ItemOf<Out>>;
  pipe<A, Out extends Source>(a: Link<AsyncStream<T>, A>, b: Link<A, Out>): Chain<ItemOf<Out>>;
  pipe<A, B, Out extends Source>(a: Link<AsyncStream<T>, A>, b: Link<A, B>, c: Link<B, Out>): Chain<ItemOf<Out>>;
  pipe<A, B, C, Out extends Source>(
    a: Link<AsyncStream<T>, A>,
    b: Link<A, B>,
    c: Link<B, C>,
    d: Link<C, Out>,
  ): Chain<ItemOf<Out>>;
  pipe<A, B, C, D, Out extends Source>(
    a: Link<AsyncStream<T>, A>,
    b: Link<A, B>,
    c: Link<B, C>,
    d: Link<C, D>,
    e: Link<D, Out>,
  ): Chain<ItemOf<Out>>;
  pipe<A, B, C, D, E, Out extends Source>(
    a: Link<AsyncStream<T>, A>,
    b: Link<A, B>,
    c: Link<B, C>,
    d: Link<C, D>,
    e: Link<D, E>,
    f: Link<E, Out>,
  ): Chain<ItemOf<Out>>;
  pipe(...operators: Link<never, unknown>[]): unknown {
    const result: unknown = Reflect.apply(pipe, undefined, [this.#stream, ...operators]);
    checkSource("pipe", "the last operator's result", result);
    return new (this.constructor as typeof BaseChain)(result);
  }
}
