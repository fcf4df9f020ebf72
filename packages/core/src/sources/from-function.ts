import { applyAsyncStep, checkType, produceSync } from "../operator/index.js";
import type { AsyncStream, Stream } from "../operator/index.js";
import { repeat } from "./repeat.js";

/**
 * Calls `fn` for each item that is asked for, without end.
 * @example
 * take(fromFunction(() => "a"), 2); // "a", "a"
 */
export function fromFunction<T>(fn: () => T): Stream<T> {
  checkType("fromFunction", "fn", fn, "function");
  return produceSync<T>(() => () => fn());
}

/**
 * Calls and awaits `fn` for each item that is asked for, one call at a time and without end.
 * @example
 * take(fromFunctionAwaited(async () => "a"), 2); // "a", "a"
 */
export function fromFunctionAwaited<T>(fn: () => T | PromiseLike<T>): AsyncStream<T> {
  checkType("fromFunctionAwaited", "fn", fn, "function");
  return applyAsyncStep<undefined, T>(repeat(Infinity, undefined), () => ({ call: () => fn() }));
}
